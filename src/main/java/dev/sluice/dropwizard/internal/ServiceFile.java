package dev.sluice.dropwizard.internal;

import io.dropwizard.configuration.ConfigurationException;
import io.dropwizard.core.Configuration;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Callable;

/**
 * The file from which a service's factory has made its configuration.
 *
 * @param content as that factory read it; a source such as a pipe can be read only once
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ServiceFile(String path, byte[] content, Callable<InputStream> opener, Parser parser) {
  /** The service's own factory. */
  interface Parser {
    /** Makes a configuration as if the file had this content. */
    Configuration parse(byte[] content) throws IOException, ConfigurationException;
  }
}
