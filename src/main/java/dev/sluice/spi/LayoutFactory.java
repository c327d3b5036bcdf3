package dev.sluice.spi;

/** The options of one type of layout. */
public interface LayoutFactory {
  /** Builds the layout. */
  Layout build(BuildContext context);
}
