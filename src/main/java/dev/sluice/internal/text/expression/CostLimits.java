package dev.sluice.internal.text.expression;

import com.google.re2j.PatternSyntaxException;
import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelOptions;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.ast.CelExpr.ExprKind.Kind;
import dev.cel.common.navigation.CelNavigableAst;
import dev.cel.common.navigation.CelNavigableExpr;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps the work of an expression in proportion to the size of the event. */
final class CostLimits {
  static final int MAX_ITERATIONS = 1000;

  private static final int MAX_LENGTH = 4096;
  private static final int MAX_REGEX_SIZE = 1000;

  /** Each macro can double a string in one step, so counting steps alone would not bound it. */
  private static final int MAX_NESTED_MACROS = 3;

  private static final Pattern GROUP_COUNT = Pattern.compile("\\)\\{(?:\\d*,)?(\\d{1,4}),?}");

  private CostLimits() {}

  /** The limits that CEL applies itself. */
  static CelOptions.Builder options() {
    return CelOptions.current()
        .maxExpressionCodePointSize(MAX_LENGTH)
        .comprehensionMaxIterations(MAX_ITERATIONS);
  }

  /** Throws {@link InvalidExpressionException} for what is beyond the others. */
  static void check(CelAbstractSyntaxTree tree) {
    check(CelNavigableAst.fromAst(tree).getRoot(), 0);
  }

  private static void check(CelNavigableExpr node, int outerMacros) {
    int macros = outerMacros + (node.getKind() == Kind.COMPREHENSION ? 1 : 0);
    if (macros > MAX_NESTED_MACROS) {
      throw new InvalidExpressionException(
          "at most "
              + MAX_NESTED_MACROS
              + " macros, such as exists or map, may be nested or chained");
    }
    if (node.getKind() == Kind.CALL && node.expr().call().function().equals("matches")) {
      List<CelExpr> arguments = node.expr().call().args();
      checkRegex(arguments.get(arguments.size() - 1));
    }
    node.children().forEach(child -> check(child, macros));
  }

  private static void checkRegex(CelExpr argument) {
    if (argument.getKind() != Kind.CONSTANT
        || argument.constant().getKind() != CelConstant.Kind.STRING_VALUE) {
      throw new InvalidExpressionException(
          "the regex of matches must be one string in quotes, so that no event can supply it");
    }
    String regex = argument.constant().stringValue();
    try {
      if (groupCopies(regex) > MAX_REGEX_SIZE
          || com.google.re2j.Pattern.compile(regex).programSize() > MAX_REGEX_SIZE) {
        throw new InvalidExpressionException(
            "the regex of matches is too large; shorten it, or lower its counts");
      }
    } catch (PatternSyntaxException e) {
      throw new InvalidExpressionException(
          "the regex of matches is not in RE2's syntax: " + e.getDescription());
    }
  }

  /** RE2 writes counted groups out, so nested ones would fill the heap before it tells a size. */
  private static double groupCopies(String regex) {
    double copies = 1;
    Matcher count = GROUP_COUNT.matcher(regex);
    while (count.find()) {
      copies *= Math.max(1, Integer.parseInt(count.group(1)));
    }
    return copies;
  }
}
