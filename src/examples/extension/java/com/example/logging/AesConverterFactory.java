package com.example.logging;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.FileConverter;
import dev.sluice.spi.FileConverterFactory;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import java.util.HexFormat;
import javax.crypto.spec.SecretKeySpec;

@JsonTypeName("aes")
public final class AesConverterFactory implements FileConverterFactory {
  @JsonProperty
  @JsonPropertyDescription("The key, as 64 hexadecimal digits.")
  @NotNull
  @Pattern(regexp = "[0-9a-fA-F]{64}")
  private String secretKey;

  @Override
  public FileConverter build(BuildContext context) {
    return new AesConverter(new SecretKeySpec(HexFormat.of().parseHex(secretKey), "AES"));
  }
}
