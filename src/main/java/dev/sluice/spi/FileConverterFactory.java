package dev.sluice.spi;

/** The options of one type of file converter. */
public interface FileConverterFactory {
  /** Builds the converter. */
  FileConverter build(BuildContext context);
}
