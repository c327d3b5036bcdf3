package dev.sluice.spi;

/** The options of one type of filter. */
public interface FilterFactory {
  /** Builds the filter. */
  Filter build(BuildContext context);
}
