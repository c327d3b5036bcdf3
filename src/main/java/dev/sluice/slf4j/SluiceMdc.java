package dev.sluice.slf4j;

import dev.sluice.internal.event.CallState;
import java.util.Deque;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.helpers.ThreadLocalMapOfStacks;
import org.slf4j.spi.MDCAdapter;

/** SLF4J's view of the calling thread's context. As in Logback, child threads do not inherit it. */
final class SluiceMdc implements MDCAdapter {
  private final ThreadLocalMapOfStacks stacks = new ThreadLocalMapOfStacks();

  @Override
  public void put(String key, @Nullable String value) {
    CallState.current().mdc().put(key, value);
  }

  @Override
  public @Nullable String get(String key) {
    return CallState.current().mdc().get(key);
  }

  @Override
  public void remove(String key) {
    CallState.current().mdc().remove(key);
  }

  @Override
  public void clear() {
    CallState.current().mdc().replace(null);
  }

  @Override
  @SuppressWarnings("NullAway") // SLF4J allows null values, though its signature does not say so.
  public @Nullable Map<String, @Nullable String> getCopyOfContextMap() {
    return CallState.current().mdc().copy();
  }

  @Override
  @SuppressWarnings("NullAway") // As above.
  public void setContextMap(@Nullable Map<String, @Nullable String> entries) {
    CallState.current().mdc().replace(entries);
  }

  @Override
  public void pushByKey(String key, String value) {
    stacks.pushByKey(key, value);
  }

  @Override
  public @Nullable String popByKey(String key) {
    return stacks.popByKey(key);
  }

  @Override
  public @Nullable Deque<String> getCopyOfDequeByKey(String key) {
    return stacks.getCopyOfDequeByKey(key);
  }

  @Override
  public void clearDequeByKey(String key) {
    stacks.clearDequeByKey(key);
  }
}
