package dev.sluice.internal.event;

import dev.sluice.spi.Utf8Buffer;
import org.jspecify.annotations.Nullable;

/**
 * A format and its arguments, filled in by SLF4J's rules. An argument is replaced by its text when
 * first written, so its {@code toString} runs once however many appenders there are.
 */
final class Message {
  private static final int KEPT_ARGUMENTS = 16;

  private String format = "";
  private @Nullable Object[] arguments = new Object[KEPT_ARGUMENTS];
  private int count;
  private @Nullable String text;

  void set(@Nullable String format, int count, @Nullable Object first, @Nullable Object second) {
    this.format = String.valueOf(format);
    this.count = count;
    arguments[0] = first;
    arguments[1] = second;
  }

  void set(@Nullable String format, @Nullable Object @Nullable [] given) {
    this.format = String.valueOf(format);
    if (given != null) {
      if (given.length > arguments.length) {
        arguments = new Object[given.length];
      }
      System.arraycopy(given, 0, arguments, 0, given.length);
      count = given.length;
    }
  }

  @Nullable Throwable takeTrailingThrowable() {
    if (count > 0 && arguments[count - 1] instanceof Throwable throwable) {
      arguments[--count] = null;
      return throwable;
    }
    return null;
  }

  void clear() {
    if (arguments.length > KEPT_ARGUMENTS) {
      arguments = new Object[KEPT_ARGUMENTS];
    } else {
      for (int i = 0; i < count; i++) {
        arguments[i] = null;
      }
    }
    count = 0;
    format = "";
    text = null;
  }

  /** Returns the finished message, borrowing the room past the end of {@code scratch}. */
  String text(Utf8Buffer scratch) {
    if (count == 0) {
      return format;
    }
    if (text == null) {
      int start = scratch.length();
      appendTo(scratch);
      text = scratch.takeFrom(start);
    }
    return text;
  }

  void appendTo(Utf8Buffer out) {
    int from = 0;
    int next = 0;
    while (next < count) {
      int brace = format.indexOf("{}", from);
      if (brace < 0) {
        break;
      }
      boolean afterBackslash = brace > 0 && format.charAt(brace - 1) == '\\';
      out.append(format, from, afterBackslash ? brace - 1 : brace);
      if (afterBackslash && !(brace > 1 && format.charAt(brace - 2) == '\\')) {
        out.append('{');
        from = brace + 1;
      } else {
        appendArgument(next++, out);
        from = brace + 2;
      }
    }
    out.append(format, from, format.length());
  }

  private void appendArgument(int index, Utf8Buffer out) {
    Object argument = arguments[index];
    if (argument instanceof String string) {
      out.append(string);
    } else if (argument instanceof Integer number) {
      out.append(number.longValue());
    } else if (argument instanceof Long number) {
      out.append(number.longValue());
    } else {
      String rendered = Values.text(argument);
      arguments[index] = rendered;
      out.append(rendered);
    }
  }
}
