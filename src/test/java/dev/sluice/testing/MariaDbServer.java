package dev.sluice.testing;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Debian's MariaDB on a loopback port, without accounts. Its zone is not UTC. */
public final class MariaDbServer implements AutoCloseable {
  private static final Path ROOT = Path.of("target/tools/mariadb").toAbsolutePath();

  /** The package is unpacked, with what it needs, since installing it would start a server. */
  private static final String UNPACK =
      """
      set -euo pipefail
      download() {
        needed=$(apt-get install --simulate --no-install-recommends mariadb-server-core | awk '/^Inst/ {print $2}') &&
          apt-get download -q mariadb-server-core $needed
      }
      download || { apt-get update -q && download; }
      for each in *.deb; do dpkg-deb -x "$each" .; done
      touch unpacked
      """;

  private final Process process;
  private final int port;

  public MariaDbServer(Path dir) throws Exception {
    unpack();
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    ProcessBuilder builder =
        new ProcessBuilder(
            ROOT.resolve("usr/sbin/mariadbd").toString(),
            "--no-defaults",
            "--basedir=" + ROOT.resolve("usr"),
            "--datadir=" + Files.createDirectories(dir.resolve("data")),
            "--socket=" + dir.resolve("socket"),
            "--user=" + System.getProperty("user.name"),
            "--bind-address=127.0.0.1",
            "--port=" + port,
            "--skip-grant-tables",
            "--character-set-server=utf8mb4",
            "--default-time-zone=+05:30",
            "--max-allowed-packet=1M",
            "--innodb-log-file-size=8M",
            "--innodb-flush-log-at-trx-commit=0");
    builder.environment().put("LD_LIBRARY_PATH", libraries());
    Path output = dir.resolve("mariadb.log");
    process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    try {
      eventually(() -> assertThat(output).content().contains("ready for connections"));
    } catch (RuntimeException | AssertionError e) {
      close();
      throw e;
    }
  }

  private static void unpack() throws IOException, InterruptedException {
    if (!Files.exists(ROOT.resolve("unpacked"))) {
      Programs.run(
          new ProcessBuilder("bash", "-c", UNPACK)
              .directory(Files.createDirectories(ROOT).toFile()));
    }
  }

  private static String libraries() throws IOException {
    try (Stream<Path> folders = Files.walk(ROOT, 3)) {
      return folders
          .filter(each -> each.getFileName().toString().contains("-linux-"))
          .map(Path::toString)
          .collect(Collectors.joining(":"));
    }
  }

  public int port() {
    return port;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
