package dev.sluice.appender.remote.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/**
 * Writes the few protobuf field types that OTLP's logs need, so that users need neither the library
 * nor generated classes.
 */
final class ProtobufMessage {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  ProtobufMessage number(int field, long value) {
    varint(field << 3);
    varint(value);
    return this;
  }

  ProtobufMessage fixed32(int field, int value) {
    varint(field << 3 | 5);
    out.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(Integer.reverseBytes(value)).array());
    return this;
  }

  ProtobufMessage fixed64(int field, long value) {
    varint(field << 3 | 1);
    out.writeBytes(ByteBuffer.allocate(Long.BYTES).putLong(Long.reverseBytes(value)).array());
    return this;
  }

  ProtobufMessage bytes(int field, byte[] value) {
    varint(field << 3 | 2);
    varint(value.length);
    out.writeBytes(value);
    return this;
  }

  ProtobufMessage text(int field, String value) {
    return bytes(field, value.getBytes(UTF_8));
  }

  ProtobufMessage message(int field, ProtobufMessage value) {
    return bytes(field, value.toBytes());
  }

  byte[] toBytes() {
    return out.toByteArray();
  }

  private void varint(long value) {
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      out.write((int) (rest | 0x80));
    }
    out.write((int) rest);
  }
}
