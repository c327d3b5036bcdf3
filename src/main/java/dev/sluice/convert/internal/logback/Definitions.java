package dev.sluice.convert.internal.logback;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Variables;
import org.jspecify.annotations.Nullable;

/** The elements that give a property a value from somewhere else. */
final class Definitions {
  private Definitions() {}

  static void timestamp(Bean bean) {
    String key = bean.attribute("key");
    String format = bean.attribute("datePattern");
    if (key != null && format != null) {
      String standIn = Variables.systemProperty(key, null);
      bean.reading().scope().timestamps().put(standIn, format);
      set(bean, key, standIn);
    }
    bean.skipRest();
  }

  static void define(Bean bean) {
    String name = bean.attribute("name");
    if (name != null && bean.type().equals("core.property.CanonicalHostNamePropertyDefiner")) {
      set(bean, name, Scope.HOST);
      bean.leaveOut(name + " is the host's own name, which may lack the domain");
    } else {
      bean.leaveOut(
          "the class that defines " + name + " is not run, so that is left to a variable");
    }
  }

  static void springProperty(Bean bean) {
    lookedUp(bean, bean.attribute("name"), "spring", bean.attribute("source"));
  }

  static void jndi(Bean bean) {
    lookedUp(bean, bean.attribute("as"), "jndi", bean.attribute("env-entry-name"));
  }

  private static void lookedUp(
      Bean bean, @Nullable String name, String prefix, @Nullable String key) {
    if (name == null || key == null || !Variables.isName(key.replace("java:comp/env/", ""))) {
      bean.leaveOut(bean.element().name() + " needs a name, and a plain key to look up");
      return;
    }
    String otherwise = bean.attribute("defaultValue");
    if (otherwise != null
        || bean.element().children().stream().anyMatch(each -> each.is("defaultValue"))) {
      set(bean, name, Variables.lookup(prefix, key, requireNonNullElse(otherwise, "")));
    } else {
      bean.reading().scope().setOptional(name, fallback -> Variables.lookup(prefix, key, fallback));
      bean.skipRest();
    }
  }

  private static void set(Bean bean, String name, String value) {
    bean.reading().scope().set(name, value, bean.attribute("scope"), bean.element(), bean.notes());
  }
}
