package dev.sluice.dropwizard.internal;

import com.fasterxml.jackson.core.Version;
import com.fasterxml.jackson.databind.Module;
import java.util.List;

/**
 * The way into a service whose bundle has not been added, or has been displaced.
 *
 * <p>Dropwizard's test support calls nothing of the application but {@code initialize}, which
 * services override. The one thing that it still looks up is a Jackson module named
 * "AfterburnerModule", for each mapper that it makes. So once Sluice is bound this module answers
 * to that name, registers the accelerator that Dropwizard would have, and binds the {@code
 * logging:} block. In any other program it does nothing, and loads no class of Dropwizard's.
 */
public final class MapperHook extends Module {
  static final String ACCELERATOR = "AfterburnerModule";

  private static volatile boolean active;

  static void activate() {
    active = true;
  }

  static boolean isActive() {
    return active;
  }

  @Override
  public String getModuleName() {
    return active ? ACCELERATOR : "sluice-dropwizard";
  }

  @Override
  public Version version() {
    return Version.unknownVersion();
  }

  @Override
  public Iterable<? extends Module> getDependencies() {
    return active ? BlockModule.withAccelerator() : List.of();
  }

  @Override
  public void setupModule(SetupContext context) {}
}
