package dev.sluice.config.internal.claims;

import java.util.List;

/**
 * The files of all the appenders that a template can make.
 *
 * @param claims those of the template when it is filled with {@link #STAND_IN}
 */
public record RouteClaims(List<NameClaim> claims) {
  /** A value that no path holds by chance. */
  public static final String STAND_IN = "zqroutezq";

  private static final String ANY_VALUE = "[A-Za-z0-9_.-]+";

  /** Whether a value's files could be taken for those of a value that it begins or ends with. */
  public boolean clashesWithShorterValue(String value) {
    List<NameClaim> own = of(value);
    for (int cut = 1; cut < value.length(); cut++) {
      if (NameClaim.meet(own, of(value.substring(0, cut)))
          || NameClaim.meet(own, of(value.substring(cut)))) {
        return true;
      }
    }
    return false;
  }

  /** The claims of all routes together. */
  public List<NameClaim> ofAnyValue() {
    return ofAny("", "");
  }

  List<NameClaim> of(String value) {
    return claims.stream()
        .map(claim -> new NameClaim(claim.regex().replace(STAND_IN, value), claim.place()))
        .toList();
  }

  /** The claims of all values that have these texts at their start and end. */
  List<NameClaim> ofAny(String start, String end) {
    return of(start + "\\E" + ANY_VALUE + "\\Q" + end);
  }
}
