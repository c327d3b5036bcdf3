import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.opensearch.common.settings.Settings;
import org.opensearch.env.Environment;
import org.opensearch.http.HttpServerTransport;
import org.opensearch.node.Node;
import org.opensearch.transport.Netty4Plugin;

/**
 * Runs OpenSearch in the working folder, writes its port to a file there, and ends with its input.
 * It is started from source, so that OpenSearch stays off the tests' class path.
 */
public final class SingleNode extends Node {
  private SingleNode(Settings settings) {
    super(new Environment(settings, null), List.of(Netty4Plugin.class), true);
  }

  public static void main(String[] args) throws Exception {
    Node node =
        new SingleNode(
                Settings.builder()
                    .put("path.home", Path.of("").toAbsolutePath().toString())
                    .put("node.name", "single")
                    .put("discovery.type", "single-node")
                    .put("network.host", "127.0.0.1")
                    .put("http.port", 0)
                    .put("transport.port", 0)
                    .put("cluster.routing.allocation.disk.threshold_enabled", false)
                    .put("indices.breaker.total.use_real_memory", false)
                    .build())
            .start();
    HttpServerTransport http = node.injector().getInstance(HttpServerTransport.class);
    int port = http.boundAddress().publishAddress().getPort();
    Files.move(Files.writeString(Path.of("port.new"), Integer.toString(port)), Path.of("port"));
    System.in.readAllBytes();
    System.exit(0);
  }
}
