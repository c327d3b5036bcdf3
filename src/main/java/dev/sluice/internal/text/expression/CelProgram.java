package dev.sluice.internal.text.expression;

import dev.cel.bundle.Cel;
import dev.cel.bundle.CelBuilder;
import dev.cel.bundle.CelFactory;
import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelIssue;
import dev.cel.common.CelSourceLocation;
import dev.cel.common.CelValidationException;
import dev.cel.common.types.SimpleType;
import dev.cel.parser.CelStandardMacro;
import dev.cel.runtime.CelEvaluationException;
import dev.cel.runtime.CelRuntime;
import dev.cel.runtime.CelVariableResolver;
import dev.sluice.internal.text.expression.Expression.Answer;
import dev.sluice.spi.LogEvent;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** An expression that CEL has parsed, type-checked and planned. Many threads run it at once. */
final class CelProgram {
  private static final Cel CEL = environment();

  private final CelRuntime.Program program;

  /** Throws {@link InvalidExpressionException}. */
  CelProgram(String text) {
    try {
      CelAbstractSyntaxTree tree = CEL.compile(text).getAst();
      CostLimits.check(tree);
      program = CEL.createProgram(tree);
    } catch (CelValidationException e) {
      List<CelIssue> issues = e.getErrors();
      // The later ones are mostly echoes of the first.
      throw new InvalidExpressionException(describe(issues.get(0)));
    } catch (CelEvaluationException e) {
      throw new InvalidExpressionException(String.valueOf(e.getMessage()));
    }
    // CEL initialises classes in its first run, which a log call may not have the stack for.
    var unused = run(EventVariables::blank, reason -> {});
  }

  private static Cel environment() {
    CelBuilder builder =
        CelFactory.plannerCelBuilder()
            .setOptions(CostLimits.options().enableHeterogeneousNumericComparisons(true).build())
            .setStandardMacros(CelStandardMacro.values())
            .setResultType(SimpleType.BOOL);
    return EventVariables.declareIn(builder).build();
  }

  private static String describe(CelIssue issue) {
    CelSourceLocation at = issue.getSourceLocation();
    String message = issue.getMessage().replace(" (in container '')", "");
    if (at.getColumn() < 0) {
      return message;
    }
    return "at "
        + (at.getLine() > 1 ? "line " + at.getLine() + ", " : "")
        + "column "
        + (at.getColumn() + 1)
        + " of the expression: "
        + message;
  }

  /** {@code onFailure} hears the reason for an unknown answer. */
  Answer evaluate(LogEvent event, Consumer<String> onFailure) {
    return run(name -> EventVariables.read(name, event), onFailure);
  }

  private Answer run(CelVariableResolver variables, Consumer<String> onFailure) {
    try {
      if (program.eval(variables) instanceof Boolean result) {
        return result ? Answer.TRUE : Answer.FALSE;
      }
      onFailure.accept("its result is neither true nor false");
    } catch (CelEvaluationException e) {
      onFailure.accept(reason(e));
    }
    return Answer.UNKNOWN;
  }

  /** CEL's own message is left out, since it quotes values that no mask may have seen yet. */
  private static String reason(CelEvaluationException failure) {
    return switch (failure.getErrorCode()) {
      case ATTRIBUTE_NOT_FOUND ->
          "a key is missing; test for it first, as in has(mdc.user) && mdc.user == 'ann'";
      case ITERATION_BUDGET_EXCEEDED ->
          "its macros need more than " + CostLimits.MAX_ITERATIONS + " steps";
      case OVERLOAD_NOT_FOUND -> "a value has another type than it expects";
      default ->
          "it fails: " + failure.getErrorCode().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    };
  }
}
