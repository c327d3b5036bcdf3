package dev.sluice.dropwizard.internal;

import dev.sluice.config.internal.include.Location;
import io.dropwizard.configuration.ConfigurationException;
import io.dropwizard.core.Configuration;
import java.io.IOException;

/**
 * The file from which a service's factory has made its configuration.
 *
 * @param content as that factory read it; a source such as a pipe can be read only once
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ServiceFile(String path, byte[] content, Location location, Parser parser) {
  /** The service's own factory. */
  interface Parser {
    /** Makes a configuration as if the file had this content. */
    Configuration parse(byte[] content) throws IOException, ConfigurationException;
  }
}
