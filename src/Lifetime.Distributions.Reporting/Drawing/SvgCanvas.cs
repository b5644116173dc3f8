using System.Globalization;
using System.Text;

namespace Lifetime.Distributions.Reporting;

/// <summary>
/// Draws a plot as SVG. OxyPlot's own exporter writes no viewBox, so its pictures don't scale to a phone,
/// and gives every picture the same clip-path ids, which collide when several share a page.
/// </summary>
internal sealed class SvgCanvas : ClippingRenderContext
{
    private const double LineHeight = 1.15;

    private readonly StringBuilder _svg = new();

    public static string Draw(PlotModel model, double width, double height)
    {
        var canvas = new SvgCanvas { RendersToScreen = false };
        canvas.Write($"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\" ");
        canvas.Write($"aria-label=\"{Text.Markup(model.Title ?? "Plot")}\" font-family=\"Helvetica,Arial,sans-serif\" stroke-linejoin=\"round\">");
        canvas.Write($"<rect width=\"{width}\" height=\"{height}\"{Paint("fill", model.Background)}/>");
        ((IPlotModel)model).Update(true);
        ((IPlotModel)model).Render(canvas, new OxyRect(0, 0, width, height));

        // OxyPlot would draw the stack trace into the picture.
        return model.GetLastPlotException() is { } fault
            ? throw new InvalidOperationException($"The plot '{model.Title}' could not be drawn: {fault.Message}", fault)
            : canvas._svg.Append("</svg>").ToString();
    }

    public override void DrawLine(IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray, LineJoin lineJoin) =>
        Shape("polyline", points, Style(OxyColors.Undefined, stroke, thickness, dashArray));

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray, LineJoin lineJoin) =>
        Shape("polygon", points, Style(fill, stroke, thickness, dashArray));

    public override void DrawLineSegments(IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray, LineJoin lineJoin) =>
        Write($"<path d=\"{string.Concat(points.Select((point, i) => (i % 2 == 0 ? "M" : " ") + Pair(point)))}\"{Style(OxyColors.Undefined, stroke, thickness, dashArray)}/>");

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        Write($"<ellipse cx=\"{rect.Center.X:0.#}\" cy=\"{rect.Center.Y:0.#}\" rx=\"{rect.Width / 2:0.#}\" ry=\"{rect.Height / 2:0.#}\"{Style(fill, stroke, thickness, null)}/>");

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotation,
        HorizontalAlignment horizontalAlignment, VerticalAlignment verticalAlignment, OxySize? maxSize)
    {
        if (string.IsNullOrEmpty(text))
        {
            return;
        }

        double baseline = p.Y + (fontSize * verticalAlignment switch { VerticalAlignment.Top => 0.92, VerticalAlignment.Middle => 0.35, _ => -0.23 });
        string anchor = horizontalAlignment switch { HorizontalAlignment.Center => " text-anchor=\"middle\"", HorizontalAlignment.Right => " text-anchor=\"end\"", _ => "" };
        string turn = rotation == 0 ? "" : Invariant($" transform=\"rotate({rotation:0.#} {Pair(p)})\"");
        string weight = fontWeight > FontWeights.Normal ? " font-weight=\"bold\"" : "";
        Write($"<text x=\"{p.X:0.#}\" y=\"{baseline:0.#}\" font-size=\"{fontSize:0.#}\"{weight}{anchor}{turn}{Paint("fill", fill)}>{Text.Markup(text)}</text>");
    }

    /// <summary>Helvetica's widths by class of letter, erring on the wide side.</summary>
    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) => string.IsNullOrEmpty(text)
        ? OxySize.Empty
        : new(
            fontSize * text.Sum(letter => " .,:;ijlft()-r".Contains(letter) ? 0.33 : letter >= '\u2E80' || "%mwMW".Contains(letter) ? 0.95 : char.IsUpper(letter) ? 0.72 : 0.57),
            fontSize * LineHeight);

    // A nested viewport clips without needing an id.
    protected override void SetClip(OxyRect clippingRectangle)
    {
        OxyRect box = clippingRectangle;
        Write($"<svg x=\"{box.Left:0.#}\" y=\"{box.Top:0.#}\" width=\"{box.Width:0.#}\" height=\"{box.Height:0.#}\" viewBox=\"{Pair(box.TopLeft)} {box.Width:0.#} {box.Height:0.#}\">");
    }

    protected override void ResetClip() => _svg.Append("</svg>");

    private static string Pair(ScreenPoint point) => Invariant($"{point.X:0.#},{point.Y:0.#}");

    private static string Paint(string part, OxyColor colour) => colour.IsInvisible()
        ? $" {part}=\"none\""
        : Invariant($" {part}=\"#{colour.R:x2}{colour.G:x2}{colour.B:x2}\"") + (colour.A == 255 ? "" : Invariant($" {part}-opacity=\"{colour.A / 255.0:0.##}\""));

    private static string Style(OxyColor fill, OxyColor stroke, double thickness, double[]? dashes) =>
        Paint("fill", fill)
        + (stroke.IsInvisible() || thickness <= 0 ? "" : Paint("stroke", stroke) + (thickness == 1 ? "" : Invariant($" stroke-width=\"{thickness:0.#}\"")))
        + (dashes is { Length: > 0 } ? $" stroke-dasharray=\"{string.Join(' ', dashes.Select(dash => Invariant($"{dash * thickness:0.#}")))}\"" : "");

    private void Shape(string element, IList<ScreenPoint> points, string style) => Write($"<{element} points=\"{string.Join(' ', points.Select(Pair))}\"{style}/>");

    private void Write(FormattableString markup) => _svg.Append(markup.ToString(CultureInfo.InvariantCulture));
}
