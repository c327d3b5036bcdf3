package dev.sluice.internal.mask;

import dev.sluice.internal.event.EventCut;
import dev.sluice.internal.event.TextRewrite;
import dev.sluice.internal.text.SafeRegex;
import dev.sluice.spi.LogEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Hides secrets in events before any appender sees them. */
public final class Masks {
  private final List<Finder> finders = new ArrayList<>();
  private final KeyNames keys = new KeyNames();
  private final TextRewrite rewrite = new TextRewrite(this::mask, keys::replacementFor);

  /** Adds a rule that replaces each match. */
  public void addRegex(Pattern regex, String replacement) {
    finders.add(new RegexFinder(new SafeRegex(regex), replacement));
  }

  /** Adds a rule that replaces the value of any key that ends in one of these names. */
  public void addKeys(List<String> names, String replacement) {
    if (keys.isEmpty()) {
      finders.add(new KeyFinder(keys));
    }
    names.forEach(name -> keys.add(name, replacement));
  }

  /** Adds a rule that replaces the numbers of payment cards. */
  public void addCards(String replacement) {
    finders.add(new CardFinder(replacement));
  }

  /** Adds a rule that replaces e-mail addresses. */
  public void addEmails(String replacement) {
    finders.add(new EmailFinder(replacement));
  }

  /** Adds a rule that replaces JSON Web Tokens. */
  public void addJwt(String replacement) {
    finders.add(new JwtFinder(replacement));
  }

  /** Adds a rule that replaces the user and password of a URL. */
  public void addUrlCredentials(String replacement) {
    finders.add(new UrlCredentialsFinder(replacement));
  }

  /** Returns a masked copy; or the event itself, if it has nothing to hide. */
  public LogEvent apply(LogEvent event) {
    if (finders.isEmpty()) {
      return event;
    }
    LogEvent masked = rewrite.apply(event);
    // The application's own objects may hold more than their text shows, and a copy has none.
    return masked.rawCall() == null ? masked : masked.withMessage(masked.message());
  }

  /** Returns a text that is no part of an event, masked. */
  public String apply(String text) {
    return mask(text);
  }

  /** The same, for the value of a key. */
  public String apply(String key, String value) {
    String whole = keys.replacementFor(key);
    return whole != null ? whole : mask(value);
  }

  /** Whether there are no rules. */
  public boolean isEmpty() {
    return finders.isEmpty();
  }

  private String mask(String whole) {
    boolean cut = whole.endsWith(EventCut.MARK);
    String text = cut ? whole.substring(0, whole.length() - EventCut.MARK.length()) : whole;
    Spans secrets = new Spans(text, cut);
    for (int i = 0; i < finders.size(); i++) {
      finders.get(i).find(text, secrets);
    }
    return secrets.isEmpty() ? whole : secrets.replaced();
  }
}
