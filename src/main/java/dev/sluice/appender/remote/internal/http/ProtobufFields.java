package dev.sluice.appender.remote.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/** Reads the numbers and texts of a small protobuf message. What is malformed has no fields. */
final class ProtobufFields {
  private final Map<Long, Long> numbers = new HashMap<>();
  private final Map<Long, byte[]> contents = new HashMap<>();

  ProtobufFields(byte[] message) {
    ByteBuffer in = ByteBuffer.wrap(message);
    while (in.hasRemaining()) {
      if (!readField(in)) {
        numbers.clear();
        contents.clear();
        return;
      }
    }
  }

  long number(long field) {
    return numbers.getOrDefault(field, 0L);
  }

  String text(long field) {
    return new String(contents.getOrDefault(field, new byte[0]), UTF_8);
  }

  ProtobufFields message(long field) {
    return new ProtobufFields(contents.getOrDefault(field, new byte[0]));
  }

  private boolean readField(ByteBuffer in) {
    long tag = readVarint(in);
    int wireType = (int) (tag & 7);
    if (wireType == 0) {
      numbers.put(tag >>> 3, readVarint(in));
      return true;
    }
    long length =
        switch (wireType) {
          case 1 -> Long.BYTES;
          case 2 -> readVarint(in);
          case 5 -> Integer.BYTES;
          default -> -1;
        };
    if (length < 0 || length > in.remaining()) {
      return false;
    }
    byte[] content = new byte[(int) length];
    in.get(content);
    contents.put(tag >>> 3, content);
    return true;
  }

  private static long readVarint(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; shift < 64 && in.hasRemaining(); shift += 7) {
      byte next = in.get();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        break;
      }
    }
    return value;
  }
}
