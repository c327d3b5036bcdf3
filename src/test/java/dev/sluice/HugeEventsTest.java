package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.internal.text.SafeRegex;
import dev.sluice.testing.LoggingFixture;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;

/** Events far beyond maxEventSize. Their cost is shown by what the calling thread allocates. */
class HugeEventsTest extends LoggingFixture {
  private static final com.sun.management.ThreadMXBean THREADS =
      (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final String MARK = "...[cut by maxEventSize]";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "appenders: [TEXT]",
        "appenders: [JSON]",
        "masks: [{keys: [password]}]\nappenders: [TEXT]",
        "filters: [{type: regex, regex: absent, onMatch: deny, onMismatch: neutral}]\n"
            + "appenders: [TEXT]",
        "appenders: [{type: failover, appenders: [TEXT, {type: console}]}]"
      })
  void noPartIsCopiedWhole(String block) {
    start(
        block
            .replace("TEXT", file("out", "logFormat: '%m %X %kvp %marker %ex{0}%n'"))
            .replace("JSON", file("out", "layout: json")));
    String huge = "word ".repeat(12_000_000);
    Object[] many = Collections.nCopies(1000, huge).toArray();
    Object[] sharing = {"leaf"};
    List<Object> sharingList = List.of("leaf");
    for (int i = 0; i < 60; i++) {
      sharing = new Object[] {sharing, sharing};
      sharingList = List.of(sharingList, sharingList);
    }
    List<Runnable> calls = new ArrayList<>();
    for (Object value :
        List.of(
            huge,
            many,
            Arrays.asList(many),
            Map.of("k", huge),
            new byte[50_000_000],
            sharing,
            sharingList)) {
      calls.add(() -> log.info("a {} b", value));
      calls.add(() -> log.atInfo().addKeyValue("k", value).addKeyValue("again", value).log("pair"));
    }
    calls.add(() -> log.info(huge));
    calls.add(() -> log.info(huge, 1));
    calls.add(() -> log.info("{}".repeat(1000), many));
    calls.add(() -> log.info(MarkerFactory.getDetachedMarker(huge), "marker"));
    calls.add(() -> log.info("thrown", new Error(huge, new Error(huge))));
    calls.add(
        () -> {
          for (int i = 0; i < 100; i++) {
            MDC.put("k" + i, huge);
          }
          log.info("mdc");
        });
    for (Runnable call : calls) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      call.run();
      assertThat(THREADS.getCurrentThreadAllocatedBytes() - before)
          .as("call " + calls.indexOf(call))
          .isLessThan(huge.length());
    }
    assertThat(output().lines().filter(line -> line.contains(MARK)).map(String::length))
        .hasSizeGreaterThanOrEqualTo(calls.size())
        .allMatch(length -> length <= 1 << 20);
  }

  @Test
  void aCloseTakesBackTheRoomOfALargerLimit() {
    start("appenders: [" + file("wide", "maxEventSize: 64MiB") + "]");
    stop();
    startFile("");
    String huge = "word ".repeat(8_000_000);
    long before = THREADS.getCurrentThreadAllocatedBytes();
    log.info("a {} b", huge);
    assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(huge.length());
  }

  @Test
  void eachAppenderBehindAWrapperHasItsOwnLimit() {
    start(
        "appenders: [{type: async, appenders: ["
            + file("small", "maxEventSize: 1KiB")
            + ", "
            + file("out", "maxEventSize: 1200KiB")
            + "]}]");
    log.info("{}!", "x".repeat(1_200_000));
    assertThat(output().length()).isEqualTo(1_200_002);
    assertThat(text("small.log")).hasSizeLessThanOrEqualTo(1024).endsWith(MARK + "\n");
  }

  @Test
  void aHugePartThatIsNotWrittenCostsTheOthersNothing() {
    startFile("logFormat: '%m %X{id}%n%nopex'");
    String huge = "x".repeat(5_000_000);
    MDC.put("a", huge);
    MDC.put("id", "7");
    log.atInfo().addKeyValue("k", huge).setCause(new Error(huge)).log("whole");
    assertThat(output()).isEqualTo("whole 7\n");
  }

  @Test
  void aCutExposesNoPartOfASecret() {
    start(
        "masks: [{regex: '(?s)BEGIN.*?END'}]\nappenders: ["
            + file("out", "logFormat: '%m %X %kvp%n'")
            + "]");
    String text = "BEGIN" + "7".repeat(900_000) + "END a BEGIN" + "7".repeat(5_000_000) + "END";
    MDC.put("k", text);
    log.atInfo().addKeyValue("k", List.of(text)).log("{} {}", new String[] {text}, 1);
    assertThat(output().contains("7")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"(7{4})", "(a)7+b", "(?<=a)(7)(?=7*b)", "\\b(7)7\\b", "^(a)|b$", "(?<n>7*)"})
  void replacingInACutTextGivesTheBeginningOfTheWholeResult(String regex) {
    SafeRegex safe = SafeRegex.compile(regex);
    String replacement = regex.contains("<n>") ? "<${n}>" : "<$10\\$>";
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(20, 0, 6).forEach(index -> text.append("777ab ".charAt(index)));
      String cut = safe.replaceAll(text.substring(0, random.nextInt(20)) + MARK, replacement);
      assertThat(text.toString().replaceAll(regex, replacement))
          .startsWith(cut.substring(0, cut.length() - MARK.length()));
    }
  }

  @Test
  void collectionsThatFitKeepTheirOwnText() {
    startFile("");
    List<Object> list = new ArrayList<>(Arrays.asList(1, null, new int[0], Map.of("k", Set.of())));
    list.add(list);
    Map<String, Object> map = new HashMap<>(Map.of("a", list, "b", new StringBuilder("c")));
    map.put("self", map);
    log.info("{}", map);
    assertThat(output()).isEqualTo(map + "\n");
  }
}
