package dev.sluice.config.internal;

import dev.sluice.config.ConfigProblem;
import dev.sluice.config.LoggingConfig;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.List;

/** Shows a config's problems to the validator of the service that holds it. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Constraint(validatedBy = Checked.Rule.class)
public @interface Checked {
  /** Unused: each problem has its own message. */
  String message() default "has problems";

  /** As Jakarta Validation requires. */
  Class<?>[] groups() default {};

  /** As Jakarta Validation requires. */
  Class<? extends Payload>[] payload() default {};

  /** Makes one violation of each problem. */
  final class Rule implements ConstraintValidator<Checked, LoggingConfig> {
    @Override
    public boolean isValid(LoggingConfig config, ConstraintValidatorContext context) {
      List<ConfigProblem> errors = CheckedConfig.of(config).errors();
      context.disableDefaultConstraintViolation();
      for (ConfigProblem error : errors) {
        // The text is a template to the validator, and nothing in it must be evaluated.
        String literal =
            error.toString().strip().replaceAll("[\\\\{}$#]", "\\\\$0").replace("\\#", "#");
        context.buildConstraintViolationWithTemplate(literal).addConstraintViolation();
      }
      return errors.isEmpty();
    }
  }
}
