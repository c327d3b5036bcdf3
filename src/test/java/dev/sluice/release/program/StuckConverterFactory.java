package dev.sluice.release.program;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.FileConverter;
import dev.sluice.spi.FileConverterFactory;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.zip.GZIPOutputStream;

/** Begins a gzip archive and never ends it, so that a kill is sure to leave it half written. */
@JsonTypeName("stuck")
public final class StuckConverterFactory implements FileConverterFactory {
  @Override
  public FileConverter build(BuildContext context) {
    return (file, name) ->
        new GZIPOutputStream(file, true) {
          @Override
          public void close() throws IOException {
            flush();
            new Semaphore(0).acquireUninterruptibly();
          }
        };
  }
}
