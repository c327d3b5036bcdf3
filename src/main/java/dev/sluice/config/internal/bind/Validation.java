package dev.sluice.config.internal.bind;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.config.internal.ConfigReading;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
import java.util.Iterator;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.hibernate.validator.HibernateValidator;
import org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator;

/** Jakarta Validation, by Hibernate Validator without an expression language. */
public final class Validation {
  private static final String JBOSS_PROVIDER = "org.jboss.logging.provider";
  private static final FutureTask<Validator> VALIDATOR = new FutureTask<>(Validation::create);

  private Validation() {}

  /** Starts the validator beside the caller, for a config that is likely to need it. */
  public static void warmUp() {
    if (!VALIDATOR.isDone()) {
      Thread thread = new Thread(VALIDATOR, "sluice-validator");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /**
   * Reports the object's violations, but not those of nested objects that were checked on their
   * own. {@code prefix} goes before the name of each property.
   */
  static void check(Object bean, String prefix, Set<Object> checked, Findings findings) {
    if (PlainlyValid.is(bean)) {
      return;
    }
    for (ConstraintViolation<Object> violation : validator().validate(bean)) {
      if (violation.getLeafBean() != bean && checked.contains(violation.getLeafBean())) {
        continue;
      }
      Iterator<jakarta.validation.Path.Node> nodes = violation.getPropertyPath().iterator();
      String property = nodes.hasNext() ? requireNonNullElse(nodes.next().getName(), "") : "";
      jakarta.validation.Path.Node inner = nodes.hasNext() ? nodes.next() : null;
      Object element =
          inner == null
              ? null
              : inner.getIndex() != null
                  ? inner.getIndex()
                  : inner.getKey() != null ? inner.getKey() : inner.getName();
      findings.violation(
          property.isEmpty() ? "" : prefix + property,
          element,
          violation.getMessage().equals("must not be null")
              ? "is required"
              : violation.getMessage());
    }
  }

  private static Validator validator() {
    VALIDATOR.run();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return VALIDATOR.get();
        } catch (InterruptedException e) {
          interrupted = true;
        } catch (ExecutionException e) {
          throw new IllegalStateException("Hibernate Validator cannot start", e.getCause());
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static Validator create() {
    // JBoss Logging picks SLF4J only where it finds Logback, and would otherwise print through
    // java.util.logging.
    boolean chosen = System.getProperties().putIfAbsent(JBOSS_PROVIDER, "slf4j") == null;
    ConfigReading.enter();
    try {
      return jakarta.validation.Validation.byProvider(HibernateValidator.class)
          .configure()
          .ignoreXmlConfiguration()
          .defaultLocale(Locale.ENGLISH)
          .messageInterpolator(new ParameterMessageInterpolator(Set.of(), Locale.ENGLISH, false))
          .buildValidatorFactory()
          .getValidator();
    } finally {
      ConfigReading.leave();
      if (chosen) {
        System.clearProperty(JBOSS_PROVIDER);
      }
    }
  }
}
