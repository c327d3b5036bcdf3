package dev.sluice.config.internal.claims;

import dev.sluice.config.internal.model.Declarations;
import dev.sluice.config.internal.model.Place;
import dev.sluice.config.internal.tree.Problems;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the options that can give two files one name, so that one appender would take another's
 * file for its own. Routes keep out of each other's way when they open, so they only draw a
 * warning.
 */
public final class ClaimCheck {
  private final Problems problems;
  private final Set<Place> reported = new HashSet<>();

  /** Reports to the given problems, once for each option. */
  public ClaimCheck(Problems problems) {
    this.problems = problems;
  }

  /** Checks the appenders of a config, and their templates. */
  public void check(List<Declarations> appenders) {
    checkSamePaths(appenders);
    List<NameClaim> earlier = new ArrayList<>();
    for (Declarations appender : appenders) {
      for (NameClaim claim : appender.names()) {
        firstClash(claim, earlier)
            .ifPresent(
                clash ->
                    problems.error(
                        claim.place().origin(),
                        claim.place().path(),
                        clash
                            + ", and one file could be deleted as the other; give each names of its"
                            + " own"));
        earlier.add(claim);
      }
    }
    for (Declarations appender : appenders) {
      for (RouteClaims routes : appender.routes()) {
        List<NameClaim> all = routes.ofAnyValue();
        warn(
            all,
            earlier,
            "; a value that leads to such a name gets no appender, so give the routes a folder of"
                + " their own");
        List<NameClaim> longer = new ArrayList<>(routes.ofAny("acme", ""));
        longer.addAll(routes.ofAny("", "acme"));
        checkValues(routes.of("acme"), longer);
        earlier.addAll(all);
      }
    }
  }

  private void checkSamePaths(List<Declarations> appenders) {
    Map<File, Declarations.Claim> claims = new HashMap<>();
    for (Declarations appender : appenders) {
      for (Declarations.Claim claim : appender.claims()) {
        Declarations.Claim other =
            claims.putIfAbsent(
                new File(new File(claim.path()).getAbsoluteFile().toURI().normalize()), claim);
        if (other != null) {
          problems.error(claim.place().origin(), claim.place().path(), claim.clashWith(other));
          appender.claims().forEach(each -> reported.add(each.place()));
          break;
        }
      }
    }
  }

  private void checkValues(List<NameClaim> ofOneValue, List<NameClaim> ofLongerValues) {
    for (NameClaim claim : ofOneValue) {
      for (NameClaim other : ofLongerValues) {
        Optional<String> name = claim.commonName(other);
        if (name.isPresent()) {
          problems.warn(
              claim.place().origin(),
              claim.place().path(),
              "the route \"acme\" and another can both make "
                  + fileName(name.get())
                  + "; that one's files get a longer name instead, which a folder for each route"
                  + " avoids, as in logs/%route/app.log");
          return;
        }
      }
    }
  }

  private void warn(List<NameClaim> claims, List<NameClaim> others, String advice) {
    for (NameClaim claim : claims) {
      firstClash(claim, others)
          .ifPresent(
              clash -> problems.warn(claim.place().origin(), claim.place().path(), clash + advice));
    }
  }

  private Optional<String> firstClash(NameClaim claim, List<NameClaim> others) {
    for (NameClaim other : others) {
      Optional<String> name =
          other.place().equals(claim.place()) ? Optional.empty() : claim.commonName(other);
      if (name.isPresent() && reported.add(claim.place())) {
        return Optional.of(
            "can make the name "
                + fileName(name.get())
                + ", which "
                + other.place()
                + " can make too");
      }
    }
    return Optional.empty();
  }

  private static String fileName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
