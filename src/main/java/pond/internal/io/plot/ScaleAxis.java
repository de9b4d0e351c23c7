package pond.internal.io.plot;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** An axis over {@link Scale#position}, labelled by {@link Ticks}. */
final class ScaleAxis extends NumberAxis {
  private static final long serialVersionUID = 1L;
  private static final int PIXELS_PER_TICK_DOWN = 55;
  private static final int PIXELS_PER_TICK_ACROSS = 80;

  private final transient Scale scale;

  ScaleAxis(String label, Scale scale) {
    super(label);
    this.scale = scale;
    setRange(scale.position(scale.low()), scale.position(scale.high()));
    setLabelFont(Canvas.LABEL);
    setTickLabelFont(Canvas.SMALL);
    setAxisLineVisible(false);
    setTickMarkPaint(Canvas.INK);
    setTickMarkOutsideLength(5);
    setTickLabelInsets(new RectangleInsets(7, 8, 2, 8));
    setLabelInsets(new RectangleInsets(3, 6, 3, 6));
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
    boolean across = RectangleEdge.isTopOrBottom(edge);
    TextAnchor beside =
        RectangleEdge.LEFT.equals(edge) ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
    TextAnchor anchor = across ? TextAnchor.TOP_CENTER : beside;
    List<Ticks.Tick> chosen =
        across
            ? fittingAcross(graphics, area.getWidth())
            : Ticks.along(scale, Math.max(2, (int) area.getHeight() / PIXELS_PER_TICK_DOWN));
    List<NumberTick> ticks = new ArrayList<>();
    for (Ticks.Tick tick : chosen) {
      ticks.add(new NumberTick(scale.position(tick.value()), tick.label(), anchor, anchor, 0));
    }
    return ticks;
  }

  private List<Ticks.Tick> fittingAcross(Graphics2D graphics, double width) {
    for (int most = (int) width / PIXELS_PER_TICK_ACROSS; most > 1; most--) {
      List<Ticks.Tick> ticks = Ticks.along(scale, most);
      int widest = 0;
      for (Ticks.Tick tick : ticks) {
        widest = Math.max(widest, graphics.getFontMetrics(Canvas.SMALL).stringWidth(tick.label()));
      }
      if (1.2 * widest * ticks.size() < width) {
        return ticks;
      }
    }
    return Ticks.along(scale, 1);
  }
}
