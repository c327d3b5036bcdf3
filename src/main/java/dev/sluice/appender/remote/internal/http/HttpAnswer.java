package dev.sluice.appender.remote.internal.http;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A server's answer in HTTP/1.1 or 1.0. No exception quotes it, since it may echo a secret.
 *
 * @param reusable whether the connection can take another request
 */
@SuppressWarnings("ArrayRecordComponent")
record HttpAnswer(int status, Map<String, String> headers, byte[] body, boolean reusable) {
  private static final Pattern STATUS_LINE = Pattern.compile("HTTP/1\\.(\\d) (\\d{3})(?!\\d)");
  private static final int MAX_LINE_BYTES = 64 * 1024;
  private static final int MAX_HEADERS = 256;
  private static final int MAX_INTERIM_ANSWERS = 16;

  /** Has room for a reason for each event of a batch. The rest of a body is left unread. */
  private static final int MAX_BODY_BYTES = 8 << 20;

  /** Reads up to the body, past any interim answers. */
  static HttpAnswer readHead(InputStream in) throws IOException {
    for (int interim = 0; interim < MAX_INTERIM_ANSWERS; interim++) {
      Matcher line = STATUS_LINE.matcher(readLine(in));
      if (!line.lookingAt()) {
        break;
      }
      int status = Integer.parseInt(line.group(2));
      Map<String, String> headers = readHeaders(in);
      if (status >= 200) {
        boolean closes = line.group(1).equals("0") || has(headers, "Connection", "close");
        return new HttpAnswer(status, headers, new byte[0], !closes);
      }
    }
    throw new ProtocolException("its answer is not HTTP");
  }

  /** Reads the body that follows this head. */
  HttpAnswer withBody(InputStream in) throws IOException {
    if (status == 204 || status == 304) {
      return this;
    }
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    String length = headers.get("Content-Length");
    boolean ended = false;
    if (has(headers, "Transfer-Encoding", "chunked")) {
      ended = copyChunks(in, content);
    } else if (length != null) {
      ended = copy(in, size(length, 10), content);
    } else {
      content.writeBytes(in.readNBytes(MAX_BODY_BYTES));
    }
    return new HttpAnswer(status, headers, content.toByteArray(), reusable && ended);
  }

  /** Other codes of the 200s, such as Loki's 260, do not say that the events were stored. */
  boolean isSuccess() {
    return status <= 206;
  }

  private static boolean copyChunks(InputStream in, ByteArrayOutputStream out) throws IOException {
    for (long size = size(readLine(in), 16); size > 0; size = size(readLine(in), 16)) {
      if (!copy(in, size, out) || !readLine(in).isEmpty()) {
        return false;
      }
    }
    var unusedTrailers = readHeaders(in);
    return true;
  }

  /** Returns whether there was room for all. */
  private static boolean copy(InputStream in, long count, ByteArrayOutputStream out)
      throws IOException {
    int wanted = (int) Math.min(count, MAX_BODY_BYTES - out.size());
    byte[] bytes = in.readNBytes(wanted);
    if (bytes.length < wanted) {
      throw new EOFException("its answer broke off");
    }
    out.writeBytes(bytes);
    return wanted == count;
  }

  private static long size(String text, int radix) throws ProtocolException {
    try {
      long size = Long.parseLong(text.split("[;,]", 2)[0].strip(), radix);
      if (size >= 0) {
        return size;
      }
    } catch (NumberFormatException ignored) {
      // Its message would quote the answer.
    }
    throw new ProtocolException("its answer has no valid length");
  }

  private static Map<String, String> readHeaders(InputStream in) throws IOException {
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (int count = 0; count < MAX_HEADERS; count++) {
      String line = readLine(in);
      if (line.isEmpty()) {
        return headers;
      }
      String[] parts = line.split(":", 2);
      headers.put(parts[0], parts[parts.length - 1].strip());
    }
    throw new ProtocolException("its answer has too many headers");
  }

  private static boolean has(Map<String, String> headers, String name, String word) {
    return headers.getOrDefault(name, "").toLowerCase(Locale.ROOT).contains(word);
  }

  private static String readLine(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        throw new EOFException("it closed the connection without a whole answer");
      } else if (line.length() == MAX_LINE_BYTES) {
        throw new ProtocolException("its answer is not HTTP");
      }
      line.append((char) next);
    }
    return line.toString().stripTrailing();
  }
}
