package com.example.logging;

import dev.sluice.spi.FileConverter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.Cipher;
import javax.crypto.CipherOutputStream;
import javax.crypto.SecretKey;
import javax.crypto.spec.IvParameterSpec;

record AesConverter(SecretKey key) implements FileConverter {
  private static final int NONCE = 8;

  @Override
  public Stage stage() {
    return Stage.WRITE;
  }

  @Override
  public OutputStream wrap(OutputStream file, String name) throws IOException {
    return encrypt(file, new byte[0], 0);
  }

  @Override
  public OutputStream resume(OutputStream file, Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return encrypt(file, in.readNBytes(NONCE), Math.max(0, Files.size(path) - NONCE));
    }
  }

  private OutputStream encrypt(OutputStream file, byte[] found, long offset) throws IOException {
    // A file begins with its nonce, of which a crash may have left only a part.
    byte[] rest = new byte[NONCE - found.length];
    new SecureRandom().nextBytes(rest);
    file.write(rest);
    byte[] counter = ByteBuffer.allocate(16).put(found).put(rest).putLong(offset / 16).array();
    try {
      Cipher cipher = Cipher.getInstance("AES/CTR/NoPadding");
      cipher.init(Cipher.ENCRYPT_MODE, key, new IvParameterSpec(counter));
      cipher.update(new byte[(int) (offset % 16)]);
      return new CipherOutputStream(file, cipher);
    } catch (GeneralSecurityException e) {
      throw new IOException(e);
    }
  }
}
