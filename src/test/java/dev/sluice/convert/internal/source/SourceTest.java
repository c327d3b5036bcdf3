package dev.sluice.convert.internal.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Supplier;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceTest {
  private static List<String> described(List<Element> elements) {
    return elements.stream()
        .map(each -> each.line() + " " + each.name() + "=" + each.text().strip())
        .toList();
  }

  private static void assertRefused(ThrowingCallable reading, int line, String reason) {
    assertThatThrownBy(reading)
        .hasMessageContaining(reason)
        .isInstanceOfSatisfying(
            UnreadableException.class, e -> assertThat(e.line()).isEqualTo(line));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, UTF-8, true",
    "UTF-16LE, UTF-8, true",
    "UTF-16BE, UTF-16, false",
    "GBK, GBK, false",
    "UTF-8, GBK, true"
  })
  void xmlIsReadAsItWasSaved(String saved, String declared, boolean mark) {
    String xml = "<?xml version='1.0' encoding='" + declared + "'?>\r\n<a>\r\n<b>日志</b></a>";
    byte[] bytes = ((mark ? "\uFEFF" : "") + xml).getBytes(Charset.forName(saved));

    assertThat(described(XmlElements.read(SourceText.decode(bytes)).children()))
        .containsExactly("3 b=日志");
  }

  @Test
  void aLegacyCodePageIsLatinInPropertiesAndRefusedInXml() {
    assertThat(SourceText.decode("a=café\r\n".getBytes(ISO_8859_1))).isEqualTo("a=café\n");
    assertRefused(
        () -> SourceText.decode("<a>\ncafé</a>".getBytes(ISO_8859_1)), 2, "save it as UTF-8");
    assertRefused(
        () -> SourceText.decode(new byte[] {'P', 'K', 3, 4, 0, 0, -1}), 0, "no text file");
    assertRefused(() -> SourceText.decode(new byte[(8 << 20) + 1]), 0, "8MiB");
  }

  @Test
  void eachPartOfXmlKnowsItsLineAndWhetherItWasTaken() {
    Element root =
        XmlElements.read(
            """

            <?xml version="1.0"?>
            <!-- a
                 comment -->
            <top xmlns="urn:x" xmlns:xsi="urn:y" xsi:schemaLocation="z"
                 one="1">
              <Part
                  two="2" three="&lt;3"
                  four="4"><![CDATA[<text>]]><inner/></Part>
              <other><deep/></other>
            </top>
            """);
    root.takeLast("part").takeLast("TWO");

    assertThat(root.line()).isEqualTo(5);
    assertThat(described(root.children())).containsExactly("6 one=1", "7 Part=<text>", "10 other=");
    assertThat(described(root.takeRest()))
        .containsExactly("6 one=1", "8 three=<3", "9 four=4", "9 inner=", "10 other=");
    assertThat(root.takeRest()).isEmpty();
  }

  @Test
  void noDtdOrEntityIsOpened() throws IOException {
    try (ServerSocketChannel server =
        ServerSocketChannel.open()
            .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))) {
      server.configureBlocking(false);
      String url = "http://127.0.0.1:" + server.socket().getLocalPort() + "/";
      String head =
          "<!DOCTYPE a SYSTEM '%s' [<!ENTITY %% p SYSTEM '%1$s'> %%p; <!ENTITY e SYSTEM '%1$s'>]>\n"
              .formatted(url);

      assertThat(XmlElements.read(head + "<a/>").name()).isEqualTo("a");
      assertRefused(() -> XmlElements.read(head + "<a>&e;</a>"), 2, "entity");
      assertThat(server.accept()).isNull();
    }
  }

  @Test
  void malformedXmlIsRefusedWithItsLine() {
    assertRefused(() -> XmlElements.read("\n<a>\n<b>\n</a>"), 4, "matching end-tag");
    assertRefused(() -> XmlElements.read("<a/>\n<a/>"), 2, "not well-formed");
    assertRefused(() -> XmlElements.read("<!-- only -->"), 1, "not well-formed");
    assertRefused(() -> XmlElements.read("<a>".repeat(100_000)), 1, "nest more than 64");
  }

  @Test
  void propertiesAreReadAsJavaReadsThem() {
    Element properties =
        PropertyElements.read("# no \\\na = 1\nb: x\\\n   #y\n\nc\\ d \\u00e9\\\\\na=2");

    assertThat(described(properties.children())).containsExactly("7 a=2", "3 b=x#y", "6 c d=é\\");
    assertRefused(() -> PropertyElements.read("a=1\nb=C:\\users"), 2, "backslash");
  }

  @Test
  void variablesThatCircleOrExplodeAreRefused() {
    assertRefused(() -> expand("${0}", 1), 7, "circle");
    assertRefused(() -> expand("${30}", 2), 7, "16MiB");
    assertThat(expand("${x:-{${2}}} ${open", 2)).isEqualTo("{xxxx} ${open");
  }

  /**
   * Each number stands for so many copies of the one before; with one copy, 0 stands for itself.
   */
  private static String expand(String text, int copies) {
    Substitution substitution = new Substitution();
    return substitution.apply(
        text,
        7,
        new Substitution.Resolver() {
          @Override
          public String resolve(String name, Supplier<String> otherwise) {
            if (otherwise != null) {
              return otherwise.get();
            }
            int number = Integer.parseInt(name);
            return number == 0 && copies > 1
                ? "x"
                : substitution.apply(
                    ("${" + Math.max(0, number - 1) + "}").repeat(copies), 7, this);
          }
        });
  }
}
