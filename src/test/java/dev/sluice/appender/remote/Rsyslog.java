package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;

/** A real rsyslog on a TCP and UDP port, which writes each record as JSON to out.log. */
final class Rsyslog implements AutoCloseable {
  final int port;
  private final Process process;

  Rsyslog(Path dir) throws IOException {
    try (Collector free = new Collector()) {
      port = free.port;
    }
    Files.writeString(
        dir.resolve("rsyslog.conf"),
        """
        global(workDirectory="DIR" parser.escapeControlCharactersOnReceive="off")
        module(load="imudp") module(load="imtcp") module(load="mmpstrucdata")
        input(type="imudp" address="127.0.0.1" port="PORT")
        input(type="imtcp" address="127.0.0.1" port="PORT")
        template(name="j" type="string" string="{\\"pri\\":\\"%pri-text%\\",\\"app\\":\\"%app-name%\\",\\"msg\\":\\"%msg:::json%\\",\\"data\\":%$!all-json%}\\n")
        action(type="mmpstrucdata")
        action(type="omfile" file="DIR/out.log" template="j")
        """
            .replace("DIR", dir.toString())
            .replace("PORT", "" + port));
    process =
        new ProcessBuilder(
                "/usr/sbin/rsyslogd", "-n", "-f", dir + "/rsyslog.conf", "-i", dir + "/pid")
            .start();
    eventually(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
