package dev.sluice.config.internal.tree;

import java.lang.module.ModuleDescriptor;
import java.util.LinkedHashMap;
import java.util.Map;

/** What contributed types and optional libraries need when Sluice is on the module path. */
public final class ModuleProviders {
  private static final Module OWN = ModuleProviders.class.getModule();

  private ModuleProviders() {}

  /**
   * Lets Sluice use an optional library that is on the class path, where build tools put what no
   * module requires.
   */
  public static void readClassPath() {
    OWN.addReads(ClassLoader.getSystemClassLoader().getUnnamedModule());
  }

  /** The classes that modules declare with {@code provides}, each with its module. */
  public static Map<String, Module> of(Class<?> contract) {
    Map<String, Module> providers = new LinkedHashMap<>();
    if (OWN.getLayer() != null) {
      for (Module module : OWN.getLayer().modules()) {
        for (ModuleDescriptor.Provides provides : module.getDescriptor().provides()) {
          if (provides.service().equals(contract.getName())) {
            provides.providers().forEach(className -> providers.put(className, module));
          }
        }
      }
    }
    return providers;
  }
}
