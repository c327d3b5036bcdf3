package dev.sluice.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.MavenClassPath;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A web application that only uses SLF4J is deployed, asked for a page and undeployed, twice. */
class ContainersIT {
  private static final String APPLICATION =
      """
      import jakarta.servlet.*;
      public class Shop extends GenericServlet implements ServletContextListener {
        private static final org.slf4j.Logger LOG = org.slf4j.LoggerFactory.getLogger("shop");
        public void contextInitialized(ServletContextEvent event) { LOG.info("opened"); }
        public void contextDestroyed(ServletContextEvent event) { LOG.info("closed"); }
        public void service(ServletRequest request, ServletResponse response) {
          org.slf4j.MDC.put("user", "ann");
          System.gc();
          LOG.warn("served {}", java.util.List.of(1), new IllegalStateException());
          org.slf4j.MDC.put("user", "left behind");
        }
      }
      """;

  private static final String DESCRIPTOR =
      """
      <web-app xmlns="http://xmlns.jcp.org/xml/ns/javaee" version="4.0">
        <listener><listener-class>Shop</listener-class></listener>
        <servlet><servlet-name>shop</servlet-name><servlet-class>Shop</servlet-class></servlet>
        <servlet-mapping><servlet-name>shop</servlet-name><url-pattern>/*</url-pattern></servlet-mapping>
      </web-app>
      """;

  /** Filled with the code that starts a container, deploys the application and undeploys it. */
  private static final String HOST =
      """
      import java.lang.ref.WeakReference;
      import java.nio.file.*;
      import java.util.*;
      import java.util.logging.Logger;
      public class Host {
        static int port;
        static final String WAR = Path.of("shop").toAbsolutePath().toString();
        %s
        static String logging() {
          return List.of(Logger.getLogger("").getHandlers()) + " " + Logger.getLogger("").getLevel();
        }
        static WeakReference<ClassLoader> round(String logging) throws Exception {
          WeakReference<ClassLoader> loader = new WeakReference<>(deploy());
          new java.net.URL("http://127.0.0.1:" + port + "/shop/page").openStream().close();
          System.out.println("own logging untouched: " + logging.equals(logging()));
          undeploy();
          System.out.println("threads: " + Thread.getAllStackTraces().keySet().stream()
              .map(Thread::getName).filter(name -> name.matches("sluice.*|HttpClient.*")).toList());
          try (var open = Files.list(Path.of("/proc/self/fd"))) {
            System.out.println("files: " + open.map(Host::target).filter(file -> file.contains("/shop-logs")).toList());
          }
          System.out.println("beans: " + java.lang.management.ManagementFactory.getPlatformMBeanServer()
              .queryNames(new javax.management.ObjectName("dev.sluice:*"), null));
          return loader;
        }
        static String target(Path link) {
          try { return Files.readSymbolicLink(link).toString(); } catch (java.io.IOException closed) { return ""; }
        }
        public static void main(String[] args) throws Exception {
          start();
          String logging = logging();
          var loaders = new ArrayList<>(List.of(round(logging), round(logging)));
          for (int i = 0; i < 100 && !loaders.isEmpty(); i++) {
            System.gc();
            loaders.removeIf(loader -> loader.refersTo(null));
          }
          System.out.println("loaders: " + loaders.size());
          System.exit(0);
        }
      }
      """;

  private static final String TOMCAT =
      """
      static final org.apache.catalina.startup.Tomcat TOMCAT = new org.apache.catalina.startup.Tomcat();
      static void start() throws Exception {
        TOMCAT.setBaseDir("tomcat");
        TOMCAT.setPort(0);
        TOMCAT.setAddDefaultWebXmlToWebapp(false);
        TOMCAT.getConnector().setProperty("address", "127.0.0.1");
        TOMCAT.getHost();
        TOMCAT.start();
        port = TOMCAT.getConnector().getLocalPort();
      }
      static ClassLoader deploy() { return TOMCAT.addWebapp("/shop", WAR).getLoader().getClassLoader(); }
      static void undeploy() { TOMCAT.getHost().removeChild(TOMCAT.getHost().findChild("/shop")); }
      """;

  private static final String JETTY =
      """
      static final org.eclipse.jetty.server.handler.ContextHandlerCollection CONTEXTS =
          new org.eclipse.jetty.server.handler.ContextHandlerCollection();
      static WebAppContext shop;
      static void start() throws Exception {
        var server = new org.eclipse.jetty.server.Server(new java.net.InetSocketAddress("127.0.0.1", 0));
        server.setHandler(CONTEXTS);
        server.start();
        port = server.getURI().getPort();
      }
      static ClassLoader deploy() throws Exception {
        shop = new WebAppContext(WAR, "/shop");
        shop.setThrowUnavailableOnStartupException(true);
        CONTEXTS.addHandler(shop);
        shop.start();
        return shop.getClassLoader();
      }
      static void undeploy() throws Exception {
        shop.stop();
        CONTEXTS.removeHandler(shop);
        shop.destroy();
        shop = null;
      }
      """;

  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource({"11.0.29, jakarta", "9.0.111, javax"})
  void tomcatIsLeftAsItWas(String version, String api) throws Exception {
    redeploy(
        MavenClassPath.of("org.apache.tomcat.embed:tomcat-embed-core:" + version), TOMCAT, api);
  }

  @ParameterizedTest
  @CsvSource({
    "org.eclipse.jetty.ee10:jetty-ee10-annotations:12.1.15, org.eclipse.jetty.ee10",
    "org.eclipse.jetty:jetty-annotations:11.0.26, org.eclipse.jetty"
  })
  void jettyIsLeftAsItWas(String artifact, String home) throws Exception {
    redeploy(
        MavenClassPath.of(artifact),
        JETTY.replace("WebAppContext", home + ".webapp.WebAppContext"),
        "jakarta");
  }

  private void redeploy(String container, String code, String api) throws Exception {
    AtomicInteger posted = new AtomicInteger();
    HttpServer collector = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    collector.createContext(
        "/",
        exchange -> {
          posted.addAndGet(
              (int) new String(exchange.getRequestBody().readAllBytes(), UTF_8).lines().count());
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    collector.start();
    try {
      writeApplication(container, api, collector.getAddress().getPort());
      Path host = Libraries.compile("Host", HOST.formatted(code), container, dir.resolve("host"));
      List<String> command = new ArrayList<>();
      // Tomcat's start script opens these, for its own search for leaks.
      for (String opened :
          List.of(
              "java.base/java.lang",
              "java.base/java.io",
              "java.base/java.util",
              "java.rmi/sun.rmi.transport")) {
        command.add("--add-opens=" + opened + "=ALL-UNNAMED");
      }
      command.addAll(
          List.of(
              "-XX:SoftRefLRUPolicyMSPerMB=0",
              "-Dhttp.keepAlive=false",
              "-Dtomcat.util.scan.StandardJarScanFilter.jarsToSkip=tomcat-*,jackson-*,hibernate-*",
              "-cp",
              Libraries.join(host, container),
              "Host"));
      ChildJvm jvm = new ChildJvm(dir, builder -> {}, command).succeed();

      assertThat(jvm.stdout())
          .as(jvm.stderr())
          .isEqualTo(
              "own logging untouched: true\nthreads: []\nfiles: []\nbeans: []\n".repeat(2)
                  + "loaders: 0\n");
      assertThat(jvm.stderr())
          .doesNotContain("memory leak", "Illegal access", "sluice WARN", "sluice ERROR");
      assertThat(dir.resolve("shop-logs/app.log"))
          .hasContent("opened \nserved [1] ann\nclosed \n".repeat(2));
      assertThat(posted).hasValue(6);
    } finally {
      collector.stop(0);
    }
  }

  private void writeApplication(String container, String api, int collectorPort)
      throws IOException {
    Path webInf = dir.resolve("shop/WEB-INF");
    Path lib = Files.createDirectories(webInf.resolve("lib"));
    for (Path jar : Libraries.entries(Libraries.required())) {
      Files.copy(jar, lib.resolve(jar.getFileName()));
    }
    Path classes =
        Libraries.compile(
            "Shop",
            APPLICATION.replace("jakarta", api),
            Libraries.join(container, Libraries.required()),
            webInf.resolve("classes"));
    Files.writeString(webInf.resolve("web.xml"), DESCRIPTOR);
    Files.writeString(
        classes.resolve("sluice.yml"),
        """
        logging:
          jmx: true
          watch: 1s
          appenders:
            - type: file
              currentLogFilename: shop-logs/app.log
              archivedLogFilenamePattern: shop-logs/app-%i.log.gz
              maxFileSize: 1MiB
              logFormat: '%m %X{user}%nopex%n'
            - {type: http, url: 'http://127.0.0.1:PORT/', spool: {directory: shop-logs/spool}}
        """
            .replace("PORT", String.valueOf(collectorPort)));
  }
}
