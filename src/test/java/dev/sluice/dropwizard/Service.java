package dev.sluice.dropwizard;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.ExampleExtension;
import dev.sluice.testing.MavenClassPath;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A Dropwizard service in a second JVM, with Logback ahead of Sluice on its class path. */
final class Service implements AutoCloseable {
  static final String SHOP = "com.example.shop.ShopApplication";
  static final String SERVER =
      """
      server:
        applicationConnectors: [{type: http, bindHost: 127.0.0.1, port: 0}]
        adminConnectors: [{type: http, bindHost: 127.0.0.1, port: 0}]
      """;

  private static final Map<String, String> CLASS_PATHS = new HashMap<>();
  private static final Pattern STARTED =
      Pattern.compile("Started (?:oejs\\.)?(application|admin)@.*127\\.0\\.0\\.1:(\\d+)");

  final ChildJvm jvm;
  private final Path dir;
  private final Map<String, String> ports = new HashMap<>();
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** Arguments that begin with a dash go to the JVM. */
  Service(Path dir, String version, String main, String yaml, String... arguments)
      throws Exception {
    this.dir = dir;
    Files.writeString(dir.resolve("app.yml"), yaml);
    Path services = Files.createDirectories(dir.resolve("META-INF/services"));
    for (Class<?> type :
        List.of(
            InHouse.Notebook.class,
            InHouse.Tracker.class,
            InHouse.NoSevens.class,
            InHouse.Shouting.class)) {
      Class<?> contract = type.getInterfaces()[0];
      Files.writeString(
          services.resolve(contract.getName()),
          type.getName() + "\n",
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    }
    List<String> command =
        new ArrayList<>(List.of("-cp", classPath(version) + File.pathSeparator + dir));
    Arrays.stream(arguments).filter(each -> each.startsWith("-")).forEach(command::add);
    command.add(main);
    Arrays.stream(arguments).filter(each -> !each.startsWith("-")).forEach(command::add);
    jvm = new ChildJvm(dir, builder -> builder.environment().put("SHOP_LOG", "out.log"), command);
  }

  /** The JSON layouts of Dropwizard 4 serve both versions. */
  static String libraries(String version) throws Exception {
    return MavenClassPath.of(
        "io.dropwizard:dropwizard-dependencies:" + version,
        "io.dropwizard:dropwizard-testing:" + version,
        "io.dropwizard:dropwizard-hibernate:" + version,
        "io.dropwizard:dropwizard-json-logging:4.0.16",
        "com.h2database:h2:2.3.232",
        "io.prometheus:simpleclient_dropwizard:0.16.0",
        "io.prometheus:simpleclient_servlet_jakarta:0.16.0");
  }

  static String sluice() {
    return ChildJvm.classPath(name -> name.startsWith("sluice") || name.endsWith("classes"));
  }

  private static synchronized String classPath(String version) throws Exception {
    if (!CLASS_PATHS.containsKey(version)) {
      String path = libraries(version) + File.pathSeparator + sluice();
      Path shop =
          ExampleExtension.compile(
              Path.of("src/examples/dropwizard/src"),
              path,
              Path.of("target/shop-" + version).toAbsolutePath());
      CLASS_PATHS.put(version, path + File.pathSeparator + shop);
    }
    return CLASS_PATHS.get(version);
  }

  /** Waits until Jetty says, on the console or in out.log, which ports it has. */
  Service awaitStart() {
    eventually(
        () -> {
          if (!jvm.process().isAlive()) {
            throw new IllegalStateException(jvm.stdout() + jvm.stderr());
          }
          String said =
              jvm.stdout() + (Files.exists(dir.resolve("out.log")) ? file("out.log") : "");
          STARTED
              .matcher(said)
              .results()
              .forEach(found -> ports.put(found.group(1), found.group(2)));
          assertThat(ports).as(said).hasSize(2);
        });
    return this;
  }

  String order(int id) throws Exception {
    return send("GET", "application", "/orders/" + id).body();
  }

  HttpResponse<String> admin(String path) throws Exception {
    return send(path.startsWith("/tasks") ? "POST" : "GET", "admin", path);
  }

  private HttpResponse<String> send(String method, String connector, String path) throws Exception {
    URI uri = URI.create("http://127.0.0.1:" + ports.get(connector) + path);
    return http.send(
        HttpRequest.newBuilder(uri).method(method, HttpRequest.BodyPublishers.noBody()).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  String file(String name) throws IOException {
    return Files.readString(dir.resolve(name));
  }

  /** Sends SIGTERM, and waits for the end. */
  void terminate() throws InterruptedException {
    jvm.process().destroy();
    jvm.exitCode();
  }

  @Override
  public void close() {
    jvm.close();
  }
}
