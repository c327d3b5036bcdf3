package dev.sluice.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.internal.StackRoom;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Tells secrets apart without showing them, alike in every JVM. */
public final class Fingerprint {
  private static final int BYTES = 12;

  private Fingerprint() {}

  /** Returns {@code masked-} and the beginning of the value's SHA-256, in hex. */
  public static String of(String value) {
    StackRoom.require();
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(value.getBytes(UTF_8));
      return "masked-" + HexFormat.of().formatHex(digest, 0, BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
