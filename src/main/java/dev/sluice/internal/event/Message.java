package dev.sluice.internal.event;

import dev.sluice.internal.text.Encoded;
import dev.sluice.internal.text.ScalarText;
import dev.sluice.spi.RawCall;
import dev.sluice.spi.Utf8Buffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A format and its arguments, filled in by SLF4J's rules or Log4j's. An argument is replaced by its
 * text when first written, so its {@code toString} runs once however many appenders there are.
 */
final class Message {
  private static final int KEPT_ARGUMENTS = 16;
  private static final int ROOM_AFTER_CUT = 4096;

  /** The format, unless there is a template for it. */
  private @Nullable String format;

  private @Nullable Template template;
  private @Nullable Object[] arguments = new Object[KEPT_ARGUMENTS];
  private int count;
  private @Nullable String text;
  private boolean asLog4j;

  /** Call before the message is set. */
  void follow(Placeholders rules) {
    asLog4j = rules == Placeholders.LOG4J;
  }

  /**
   * Sets a text without arguments. It goes the way of every message, as the one argument of "{}".
   */
  void set(@Nullable String plain) {
    String whole = String.valueOf(plain);
    text = whole.length() <= TextLimit.chars() ? whole : null;
    template = Template.ARGUMENT_ALONE;
    arguments[0] = whole;
    count = 1;
  }

  /**
   * Sets one or two arguments. Returns the last if it is an exception, which is then no argument.
   */
  @Nullable Throwable set(
      @Nullable String format, int count, @Nullable Object first, @Nullable Object second) {
    this.count = count;
    arguments[0] = first;
    arguments[1] = second;
    return finish(format, true);
  }

  /** Sets at least one argument; with {@code takeThrowable}, as above. */
  @Nullable Throwable set(
      @Nullable String format, @Nullable Object[] given, boolean takeThrowable) {
    if (given.length > arguments.length) {
      arguments = new Object[given.length];
    }
    // For so few, a loop costs less than the call that copies an array of objects.
    for (int i = 0; i < given.length; i++) {
      arguments[i] = given[i];
    }
    count = given.length;
    return finish(format, takeThrowable);
  }

  private @Nullable Throwable finish(@Nullable String given, boolean takeThrowable) {
    Throwable trailing = null;
    if (takeThrowable
        && arguments[count - 1] instanceof Throwable throwable
        && !fillsPlaceholder(given)) {
      arguments[--count] = null;
      trailing = throwable;
    }
    Template known =
        given == null || (asLog4j && given.indexOf('\\') >= 0) ? null : Template.of(given);
    if (known != null && known.texts.length <= count + 1) {
      template = known;
    } else {
      format = given;
    }
    return trailing;
  }

  private boolean fillsPlaceholder(@Nullable String given) {
    return asLog4j && given != null && Log4jFormat.split(given).size() > count;
  }

  RawCall raw(@Nullable Throwable throwable) {
    if (template == Template.ARGUMENT_ALONE) {
      return new RawCall(String.valueOf(arguments[0]), List.of(), throwable);
    }
    List<@Nullable Object> given = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      given.add(arguments[i]);
    }
    return new RawCall(
        template == null ? String.valueOf(format) : template.format,
        Collections.<@Nullable Object>unmodifiableList(given),
        throwable);
  }

  void clear() {
    if (arguments.length > KEPT_ARGUMENTS) {
      arguments = new Object[KEPT_ARGUMENTS];
    }
    arguments[0] = null;
    arguments[1] = null;
    for (int i = 2; i < Math.min(count, KEPT_ARGUMENTS); i++) {
      arguments[i] = null;
    }
    format = null;
    template = null;
    text = null;
  }

  /** Returns the finished message, borrowing the room past the end of {@code scratch}. */
  String text(Utf8Buffer scratch) {
    if (text == null) {
      int start = scratch.length();
      appendTo(scratch);
      text = scratch.takeFrom(start);
    }
    return text;
  }

  /** Appends the message up to the {@link TextLimit}. Arguments beyond that are never read. */
  void appendTo(Utf8Buffer out) {
    int limit = out.length() + TextLimit.chars();
    if (template == null) {
      if (asLog4j && count > 0) {
        scanAsLog4j(String.valueOf(format), limit, out);
      } else {
        scan(String.valueOf(format), limit, out);
      }
      return;
    }
    Encoded[] texts = template.texts;
    for (int i = 0; i < texts.length; i++) {
      texts[i].appendTo(out);
      if (i + 1 < texts.length && !appendArgument(i, limit, out)) {
        return;
      }
    }
  }

  private void scan(String format, int limit, Utf8Buffer out) {
    int from = 0;
    int next = 0;
    while (next < count) {
      int brace = format.indexOf("{}", from);
      if (brace < 0) {
        break;
      }
      boolean afterBackslash = brace > 0 && format.charAt(brace - 1) == '\\';
      if (!append(format, from, afterBackslash ? brace - 1 : brace, limit, out)) {
        return;
      }
      if (afterBackslash && !(brace > 1 && format.charAt(brace - 2) == '\\')) {
        out.append('{');
        from = brace + 1;
      } else if (appendArgument(next++, limit, out)) {
        from = brace + 2;
      } else {
        return;
      }
    }
    append(format, from, format.length(), limit, out);
  }

  private void scanAsLog4j(String format, int limit, Utf8Buffer out) {
    // A huge format is not copied beyond what can be written.
    List<String> texts = Log4jFormat.split(EventCut.text(format, TextLimit.chars()));
    for (int i = 0; i < texts.size(); i++) {
      String text = i > count ? "{}" + texts.get(i) : texts.get(i);
      if (!append(text, 0, text.length(), limit, out)
          || (i < count && i + 1 < texts.size() && !appendArgument(i, limit, out))) {
        return;
      }
    }
  }

  /** Returns false if the message was cut here. */
  private boolean appendArgument(int index, int limit, Utf8Buffer out) {
    Object argument = arguments[index];
    if (ScalarText.append(argument, out)) {
      return true;
    }
    String piece = argument instanceof String string ? string : render(index);
    return append(piece, 0, piece.length(), limit, out);
  }

  private static boolean append(String piece, int from, int to, int limit, Utf8Buffer out) {
    if (to - from > limit - out.length()) {
      appendCut(piece, from, limit, out);
      return false;
    }
    out.append(piece, from, to);
    return true;
  }

  private static void appendCut(String piece, int from, int limit, Utf8Buffer out) {
    int to = EventCut.boundary(piece, from + Math.max(0, limit - out.length()));
    // Without room for the mark and the end of the line, the buffer would double for them.
    out.reserve(to - from + ROOM_AFTER_CUT);
    out.append(piece, from, to).append(EventCut.MARK);
  }

  private String render(int index) {
    String rendered =
        asLog4j && arguments[index] instanceof Date date
            ? Log4jFormat.text(date)
            : Values.text(arguments[index]);
    arguments[index] = rendered;
    return rendered;
  }
}
