package dev.sluice.cli;

import static java.util.Objects.requireNonNull;

import dev.sluice.config.internal.tree.ConfigText;
import dev.sluice.convert.internal.Converter;
import dev.sluice.convert.internal.block.Printout;
import dev.sluice.convert.internal.block.Remark;
import dev.sluice.convert.internal.source.UnreadableException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "convert",
    description =
        "Prints the logging block for a config of Logback, Log4j 1 or 2, or tinylog. Exits with 3"
            + " if Sluice would not write the same.")
final class ConvertCommand implements Callable<Integer> {
  private static final int DIFFERS = 3;

  @Spec private @Nullable CommandSpec command;

  @Option(
      names = "--profile",
      paramLabel = "NAME",
      split = ",",
      description = "The Spring profiles that are active; none unless given.")
  private Set<String> profiles = new LinkedHashSet<>();

  @Parameters(
      paramLabel = "FILE",
      description = "The config, such as logback.xml; or - for standard input.")
  private @Nullable Path file;

  @Override
  public Integer call() {
    CommandLine line = requireNonNull(command).commandLine();
    try {
      Printout block =
          Converter.convert(
              String.valueOf(requireNonNull(file).getFileName()), bytes(file), profiles);
      line.getOut().print(block.yaml());
      line.getOut().flush();
      for (Remark remark : block.remarks()) {
        line.getErr().println(place(remark.line()) + remark.shown());
      }
      return block.writesTheSame() ? 0 : DIFFERS;
    } catch (UnreadableException e) {
      line.getErr().println(place(e.line()) + e.getMessage());
      return 1;
    }
  }

  private static byte[] bytes(Path file) {
    try (InputStream in = file.toString().equals("-") ? System.in : Files.newInputStream(file)) {
      return in.readNBytes(ConfigText.MAX_BYTES + 1);
    } catch (NoSuchFileException e) {
      throw new UnreadableException(0, "there is no such file");
    } catch (IOException e) {
      throw new UnreadableException(
          0,
          "cannot be read: "
              + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage()));
    }
  }

  private String place(int line) {
    return file + (line > 0 ? ":" + line : "") + ": ";
  }
}
