package dev.sluice.internal.mask;

import dev.sluice.internal.text.SafeRegex;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Collects a config's masks. */
public final class MaskRules {
  final List<Finder> finders = new ArrayList<>();
  final KeyNames keys = new KeyNames();

  /** Every text in which a rule would hide something holds a match of one of these. */
  final List<Pattern> signs = new ArrayList<>();

  /** Adds a rule that replaces each match. */
  public void addRegex(Pattern regex, String replacement) {
    add(new RegexFinder(new SafeRegex(regex), replacement), regex);
  }

  /** Adds a rule that replaces the value of any key that ends in one of these names. */
  public void addKeys(List<String> names, String replacement) {
    if (keys.isEmpty()) {
      finders.add(new KeyFinder(keys));
    }
    for (String name : names) {
      keys.add(name, replacement);
      signs.add(KeyNames.sign(name));
    }
  }

  /** Adds a rule that replaces the numbers of payment cards. */
  public void addCards(String replacement) {
    add(new CardFinder(replacement), CardFinder.SIGN);
  }

  /** Adds a rule that replaces e-mail addresses. */
  public void addEmails(String replacement) {
    add(new EmailFinder(replacement), EmailFinder.SIGN);
  }

  /** Adds a rule that replaces JSON Web Tokens. */
  public void addJwt(String replacement) {
    add(new JwtFinder(replacement), JwtFinder.SIGN);
  }

  /** Adds a rule that replaces the user and password of a URL. */
  public void addUrlCredentials(String replacement) {
    add(new UrlCredentialsFinder(replacement), UrlCredentialsFinder.SIGN);
  }

  private void add(Finder finder, Pattern sign) {
    finders.add(finder);
    signs.add(sign);
  }
}
