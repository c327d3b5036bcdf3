package dev.sluice.layout.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.testing.Conditions;
import dev.sluice.testing.Gate;
import dev.sluice.testing.Json;
import dev.sluice.testing.LoggingFixture;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;

class JsonLayoutTest extends LoggingFixture {
  private void startJson(String options) {
    startFile("layout: {type: json, " + options + "}");
  }

  @Test
  void theDefaultHasDropwizardsFieldsInItsOrder() {
    startJson("");
    MDC.put("user", "u-1");
    Conditions.onThread(
            () -> {
              Thread.currentThread().setName("main");
              log.info("plain");
              MDC.put("user", "u-2");
              log.warn(
                  MarkerFactory.getMarker("AUDIT"),
                  "a\"b\\c\n\u001f",
                  new Exception("e", null, false, false) {}.fillInStackTrace());
            })
        .join();
    assertThat(output())
        .isEqualTo(
            """
            {"timestamp":1930367167089,"level":"INFO","thread":"main","logger":"com.example.shop.OrderService","message":"plain"}
            {"timestamp":1930367167089,"level":"WARN","thread":"main","marker":"AUDIT","logger":"com.example.shop.OrderService",\
            "message":"a\\"b\\\\c\\n\\u001F","exception":"dev.sluice.layout.json.JsonLayoutTest$1: e\\n","mdc":{"user":"u-2"}}
            """);
  }

  @Test
  void dropwizardsOptionsApply() {
    startJson(
        """
        includes: [timestamp, message, mdc, contextName], timestampFormat: ISO_INSTANT, flattenMdc: true, includesMdcKeys: [user_id], \
        customFieldNames: {timestamp: '@timestamp'}, additionalFields: {tags: [1, '2', true]}, prettyPrint: true, appendLineSeparator: false\
        """);
    MDC.setContextMap(Map.of("user_id", "u-1", "other", "x"));
    log.info("hello");
    assertThat(output())
        .isEqualTo(
            """
            {
              "@timestamp" : "2031-03-04T05:06:07.089Z",
              "message" : "hello",
              "context" : "default",
              "tags" : [ 1, "2", true ],
              "user_id" : "u-1"
            }\
            """);
  }

  @Test
  void theExceptionFormatApplies() {
    startJson("includes: [exception, callerData], exception: {rootFirst: false, depth: 0}");
    log.error("", new Error("outer", new Error("inner")));
    JsonNode event = Json.parse(output());
    assertThat(event.get("exception").asText())
        .isEqualTo("java.lang.Error: outer\nCaused by: java.lang.Error: inner\n");
    assertThat(event.get("caller_method_name").asText()).isEqualTo("theExceptionFormatApplies");
    assertThat(event.get("caller_line_number").isInt()).isTrue();
  }

  @Test
  void keyValuesKeepTheirTypesAndClashingNamesTheirValues() {
    startJson("includes: [message, mdc, keyValues], flattenMdc: true");
    MDC.put("message", "mdc");
    List<Object> itself = new ArrayList<>();
    itself.add(itself);
    log.atInfo()
        .addKeyValue("message", "pair")
        .addKeyValue("n", 1)
        .addKeyValue("n", new BigDecimal("2.50"))
        .addKeyValue("none", (Object) null)
        .addKeyValue(
            "odd", List.of(Double.NaN, Float.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0.5f))
        .addKeyValue("map", Map.of("day", DayOfWeek.MONDAY))
        .addKeyValue("itself", itself)
        .log("text");
    assertThat(output())
        .isEqualTo(
            """
            {"message":"text","_message":"mdc","__message":"pair","n":1,"_n":2.50,"none":null,"odd":["NaN","-Infinity","Infinity",0.5],\
            "map":{"day":"MONDAY"},"itself":"[(this Collection)]"}
            """);
  }

  @Test
  void anyTextComesBackFromAStrictParser() {
    startJson("includes: [message]");
    Random random = new Random(3);
    String alphabet = "aaaaaaaa \"\\\n\t\0\u001f\u007f/!#[]é世\u2028\ud83d\ude00";
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      String text =
          random
              .ints(random.nextInt(40), 0, alphabet.length())
              .mapToObj(n -> alphabet.substring(n, n + 1))
              .collect(Collectors.joining());
      log.info(text);
      expected.add(new String(text.getBytes(UTF_8), UTF_8));
    }
    assertThat(output().lines().map(line -> Json.parse(line).get("message").asText()))
        .containsExactlyElementsOf(expected);
  }

  @Test
  void everyCombinationOfFieldsIsValid() {
    Attribute[] all = Attribute.values();
    MDC.put("level", "clash");
    for (int mask = 0; mask < 1 << all.length; mask++) {
      List<Attribute> includes =
          BitSet.valueOf(new long[] {mask}).stream().mapToObj(bit -> all[bit]).toList();
      Gate gate = new Gate();
      startAppender(
          gate,
          Map.of(
              "async",
              false,
              "layout",
              Map.of(
                  "type",
                  "json",
                  "includes",
                  includes,
                  "flattenMdc",
                  Integer.bitCount(mask) % 2 == 0)));
      log.atWarn()
          .addMarker(MarkerFactory.getMarker("M"))
          .addKeyValue("level", 1)
          .setCause(new Error())
          .log("text");
      assertThat(Json.parse(gate.lines.get(0)))
          .hasSize(includes.size() + (includes.contains(Attribute.CALLER_DATA) ? 3 : 0));
    }
  }

  @Test
  void aCutEventSaysSoAndStaysValid() {
    startFile("layout: json, maxEventSize: 1KiB");
    log.info("😀\"".repeat(5000));
    MDC.put("big", "\n".repeat(5000));
    log.info("small");
    MDC.clear();
    log.error("trace", new Error());
    assertThat(output().lines())
        .hasSize(3)
        .allSatisfy(
            line -> {
              assertThat(Json.parse(line).toString())
                  .contains("[cut by maxEventSize]")
                  .doesNotContain("?");
              assertThat(line.getBytes(UTF_8)).hasSizeLessThan(1024);
            });
  }
}
