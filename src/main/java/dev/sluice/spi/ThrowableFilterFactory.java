package dev.sluice.spi;

/** The options of one type of throwable filter. */
public interface ThrowableFilterFactory {
  /** Builds the filter. */
  ThrowableFilter build(BuildContext context);
}
