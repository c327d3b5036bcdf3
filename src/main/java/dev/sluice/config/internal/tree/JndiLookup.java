package dev.sluice.config.internal.tree;

import dev.sluice.spi.Lookup;
import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * {@code ${jndi:name}}: an entry of the container's own environment. No name can lead out of it, or
 * be a URL.
 */
final class JndiLookup implements Lookup {
  private static final String ENVIRONMENT = "java:comp/env/";
  private static final Pattern NAME = Pattern.compile("\\w[\\w.-]*(/\\w[\\w.-]*){0,20}");

  @Override
  public String prefix() {
    return "jndi";
  }

  @Override
  public @Nullable String find(String key) throws IOException {
    String name = key.startsWith(ENVIRONMENT) ? key.substring(ENVIRONMENT.length()) : key;
    if (!NAME.matcher(name).matches()) {
      throw new IOException("only plain names under java:comp/env are looked up, never a URL");
    }
    Object value = Container.lookUp(ENVIRONMENT + name);
    if (value == null
        || value instanceof String
        || value instanceof Number
        || value instanceof Boolean) {
      return value == null ? null : value.toString();
    }
    throw new IOException("the entry is not a string, a number or a boolean");
  }

  /** Apart, so that a runtime without java.naming can use the other lookups. */
  private static final class Container {
    @SuppressWarnings("BanJNDI") // The name is held to the container's environment.
    static @Nullable Object lookUp(String name) throws IOException {
      try {
        // Without a container, the name would go to the default provider, which may be a remote
        // one.
        if (javax.naming.spi.NamingManager.getURLContext("java", null) == null
            && isRemote(System.getProperty(javax.naming.Context.INITIAL_CONTEXT_FACTORY, ""))) {
          return null;
        }
        return javax.naming.InitialContext.doLookup(name);
      } catch (javax.naming.NameNotFoundException | javax.naming.NoInitialContextException absent) {
        return null;
      } catch (javax.naming.NamingException e) {
        throw new IOException(e.toString(), e);
      }
    }

    private static boolean isRemote(String factory) {
      return factory.startsWith("com.sun.jndi.");
    }
  }
}
