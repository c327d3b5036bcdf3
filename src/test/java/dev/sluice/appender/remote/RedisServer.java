package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import redis.clients.jedis.Jedis;

/** Debian's redis-server on a loopback port: the one that .ci/run unpacks, or else the PATH's. */
final class RedisServer implements AutoCloseable {
  private static final Path TOOLS = Path.of("target/tools/usr").toAbsolutePath();

  final int port = LoopbackPort.free();
  private final Process process;

  RedisServer(Path dir, String... settings) throws IOException {
    Path unpacked = TOOLS.resolve("bin/redis-server");
    List<String> command = new ArrayList<>();
    command.add(Files.exists(unpacked) ? unpacked.toString() : "redis-server");
    command.addAll(List.of("--bind", "127.0.0.1", "--port", "" + port, "--save", ""));
    command.addAll(List.of(settings));
    Path output = dir.resolve("redis.out");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(dir.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder
        .environment()
        .put(
            "LD_LIBRARY_PATH", TOOLS + "/lib/x86_64-linux-gnu:" + TOOLS + "/lib/aarch64-linux-gnu");
    process = builder.start();
    eventually(() -> assertThat(Files.readString(output)).contains("Ready to accept connections"));
  }

  Jedis client() {
    return new Jedis("127.0.0.1", port, 30_000);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
