package dev.sluice.internal.mask;

/** Finds the end of an HTTP header's value that has several words: credentials, or cookies. */
record HeaderValue(DecodedText text, BareValue word) {
  /** These are known after any key, and every word is taken for one after an authorization. */
  private static final String SCHEMES =
      " bearer basic digest token apikey api-key negotiate ntlm oauth dpop hawk aws4-hmac-sha256 ";

  /** The end of a value's first word, and of all that belongs to it. */
  int end(Key key, int start) {
    if (key.endsIn("cookie") || key.endsIn("cookies")) {
      return cookiesEnd(start);
    }
    boolean isAuthorization =
        key.endsIn("authorization") || key.endsIn("auth") || key.endsIn("authentication");
    int schemeEnd = Syntax.nameEnd(text, start);
    int credentials = text.skip(schemeEnd, Syntax.SPACES);
    if (schemeEnd > start
        && credentials > schemeEnd
        && (isKnownScheme(start, schemeEnd)
            || (isAuthorization && !isTokenBeforePair(start, schemeEnd, credentials)))) {
      int end = credentialsEnd(credentials);
      return end > credentials ? end : schemeEnd;
    }
    return isAuthorization ? credentialsEnd(start) : word.end(start);
  }

  private boolean isKnownScheme(int start, int end) {
    StringBuilder scheme = new StringBuilder(" ");
    for (int at = start; at < end; at++) {
      scheme.append(Character.toLowerCase(text.at(at)));
    }
    return SCHEMES.contains(scheme.append(' '));
  }

  /** As in {@code authorization=a1b2 user=ann}: schemes have no digits amid their first letters. */
  private boolean isTokenBeforePair(int start, int end, int next) {
    boolean mixed = false;
    for (int at = start; at + 1 < end && text.isLetterOrDigit(at); at++) {
      mixed |= Character.isDigit(text.at(at)) && Character.isLetter(text.at(at + 1));
    }
    return mixed && text.at(start - 1) == '=' && Syntax.startsParameter(text, next);
  }

  /** One token, or parameters such as Digest's {@code username="ann", response="6629fa"}. */
  private int credentialsEnd(int start) {
    if (text.isQuote(start) && !Syntax.canFollowValue(text, start + 1)) {
      return Math.min(text.length(), Syntax.closingQuote(text, start) + 1);
    }
    int value = afterEquals(start);
    boolean hasParameters =
        Syntax.startsParameter(text, start) || text.has(Syntax.nameEnd(text, start), " = ");
    // The quote in "Basic YWI=" opens nothing.
    boolean isPadding = word.open().isClosedBy(value) && Syntax.canFollowValue(text, value + 1);
    if (!hasParameters || isPadding) {
      return word.end(start);
    }
    int end = parameterEnd(value);
    boolean hasCommas = false;
    while (true) {
      int next = text.skip(end, Syntax.BLANKS + ",;");
      boolean isListed = text.isOneOf(text.skip(end, Syntax.SPACES), ",;");
      hasCommas |= isListed;
      value = afterEquals(next);
      if (value == next || (!isListed && hasCommas)) {
        return end;
      }
      end = parameterEnd(value);
    }
  }

  /** The position after {@code name=} or {@code name = }; the same one if neither is there. */
  private int afterEquals(int start) {
    int end = Syntax.nameEnd(text, start);
    if (end > start && text.has(end, " = ")) {
      return end + " = ".length();
    }
    return end > start && text.at(end) == '=' ? end + 1 : start;
  }

  private int parameterEnd(int value) {
    return text.isQuote(value)
        ? Math.min(text.length(), Syntax.closingQuote(text, value) + 1)
        : word.end(value);
  }

  private int cookiesEnd(int start) {
    int end = word.end(start);
    while (text.at(end) == ';'
        || (text.has(end, ", ")
            && !word.open().isInBrackets()
            && Syntax.startsParameter(text, end + 2))) {
      int next = text.skip(end, Syntax.SPACES + ";,");
      int nextEnd = word.end(next);
      if (nextEnd == next) {
        break;
      }
      end = nextEnd;
    }
    return end;
  }
}
