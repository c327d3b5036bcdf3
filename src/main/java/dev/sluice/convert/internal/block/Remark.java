package dev.sluice.convert.internal.block;

import dev.sluice.internal.text.ControlCharacters;
import java.util.Comparator;
import java.util.List;

/**
 * Something in the file that the block does not carry over as it was.
 *
 * @param line where it stands in the file; 0 for nowhere
 * @param changesOutput whether Sluice will write something other than the library did
 * @param yaml lines that follow it in the comment, for the user to mend
 */
public record Remark(int line, String text, boolean changesOutput, List<String> yaml) {
  /** On one line, and saying which kind it is. */
  public String shown() {
    return (changesOutput ? "differs: " : "") + ControlCharacters.escape(Variables.spell(text));
  }

  static List<Remark> inOrder(List<Remark> remarks) {
    return remarks.stream().distinct().sorted(Comparator.comparingInt(Remark::line)).toList();
  }
}
