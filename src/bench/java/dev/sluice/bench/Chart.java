package dev.sluice.bench;

import java.util.Locale;
import java.util.Map;

/** Draws leads as bars, on a scale of doublings, to either side of "level". */
final class Chart {
  private static final int ROW = 28;
  private static final int LEVEL = 360;
  private static final int PER_DOUBLING = 60;

  private Chart() {}

  static String svg(Map<String, Double> leads) {
    int bottom = 40 + ROW * leads.size();
    StringBuilder svg = new StringBuilder();
    svg.append(
        "<svg xmlns='http://www.w3.org/2000/svg' width='760' height='%d' font-family='sans-serif' font-size='13'>\n"
            .formatted(bottom + 30));
    svg.append(
        "<rect width='100%' height='100%' fill='white'/>\n"
            + "<text x='10' y='22' font-weight='bold'>Sluice's speed over that of the fastest"
            + " other</text>\n");
    for (int doubling = -2; doubling <= 5; doubling++) {
      int x = LEVEL + doubling * PER_DOUBLING;
      String label =
          doubling < 0 ? "1/" + (1 << -doubling) : doubling == 0 ? "level" : (1 << doubling) + "x";
      svg.append(
          "<path d='M%d 36V%d' stroke='%s'/><text x='%d' y='%d' text-anchor='middle'>%s</text>\n"
              .formatted(x, bottom, doubling == 0 ? "#333" : "#ddd", x, bottom + 18, label));
    }
    int y = 40;
    for (Map.Entry<String, Double> lead : leads.entrySet()) {
      int length = (int) Math.round(Math.log(lead.getValue()) / Math.log(2) * PER_DOUBLING);
      svg.append(
          String.format(
              Locale.ROOT,
              "<text x='10' y='%d'>%s</text><rect x='%d' y='%d' width='%d' height='18'"
                  + " fill='%s'/><text x='%d' y='%d'>%.2fx</text>\n",
              y + 17,
              lead.getKey(),
              LEVEL + Math.min(0, length),
              y + 3,
              Math.abs(length),
              length < 0 ? "#d55e00" : "#0072b2",
              LEVEL + Math.max(0, length) + 6,
              y + 17,
              lead.getValue()));
      y += ROW;
    }
    return svg.append("</svg>\n").toString();
  }
}
