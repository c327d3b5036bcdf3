package dev.sluice.internal.mask;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.internal.event.EventCut;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReadyMasksTest extends MaskFixture {
  @Test
  void cards() {
    assertHidden(
        "[cards]",
        """
        paid with «4111111111111111».
        «5555 5555 5555 4444» 12 and «3782-822463-10005»
        in 2031 «4111-1111-1111-1111»
        card«4111111111111111» /pay?q=a%20«4111111111111111»
        no Luhn sum: 4111111111111112
        a time 1930367167005, a fraction 0.4111111111111111, too long 41111111111111110000
        trace ab4111111111111111cdef0123456789
        """);
  }

  @Test
  void emails() {
    assertHidden(
        "[emails]",
        """
        to «ann.o'neil+x@mail.example.co.uk».
        Ann <«ann@example.com»>, '«jörg@bücher.de»'
        /in?user=«ann%40example.com»&id=1
        Order@1b6d3586 lib@1.2.3 @ann root@localhost
        """);
  }

  @Test
  void jwt() {
    assertHidden(
        "[jwt]",
        """
        Bearer «eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2ln-_x». More
        unsigned «eyJhbGciOiJub25lIn0.eyJzdWIiOiIxIn0.» more
        encrypted "«eyJhbGciOiJkaXIifQ..aXY.dGV4dA.dGFn»"
        cut t%3D«eyJhbGciOiJIUzI1NiJ9.eyJzdW»
        com.monkeyJumpingAround.Tree.climb
        """);
  }

  @Test
  void urlCredentials() {
    assertHidden(
        "[urlCredentials]",
        """
        jdbc:postgresql://«ann:secret»@db:5432/shop failed
        https://«token»@example.com/a@b and redis://«:p@ss»@cache
        amqp://«ann:a/b#c»@broker/x
        "https:\\/\\/«ann:secret»@example.com"
        /go?to=https%3A%2F%2F«ann%3Asecret»%40example.com
        http://example.com:8080/@ann http://[::1]/a@b http://example.com?to=ann@example.com
        """);
  }

  @Test
  void aCutLeavesNoHalfOfASecret() {
    List<String> cut =
        Stream.of("4111 1111 11", "ann@exam", "https://ann:sec", "eyJhbGciOiJkaXIifQ.a2")
            .map(half -> "a " + half + EventCut.MARK)
            .toList();
    assertThat(masked("[cards, emails, jwt, urlCredentials]", cut))
        .allMatch(text -> text.matches("a \\**" + Pattern.quote(EventCut.MARK)));
  }

  @Test
  void aReadyMaskTakesAReplacement() {
    assertThat(masked("[{type: emails, replacement: '<mail>'}]", List.of("to ann@example.com")))
        .containsExactly("to <mail>");
  }
}
