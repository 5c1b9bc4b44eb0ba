/* `fontcurve curve`: choosing the action, and drawing what it gave. */
#include <string.h>

#include "curve.h"
#include "image_format.h"

static const cli_option options[] = {
    {"points", 'p', "LIST", "the control points, as \"X,Y X,Y ...\" or \"X,Y,Z ...\""},
    {"weights", 'w', "LIST", "a positive weight for each, for a rational curve"},
    {"arc", 0, "X,Y,R,A,SWEEP", "instead of those, a circular arc from angle A, in degrees"},
    {"at", 0, "T", "a parameter, or several; a picture shows their construction"},
    {"from", 0, "T", "where the part starts, for trim and eval"},
    {"to", 0, "T", "where it ends"},
    {"count", 0, "N", "eval: N points at even steps (default: 11)"},
    {"derivative", 0, "N", "eval: the derivative of order N"},
    {"degree", 0, "N", "the degree to elevate, reduce or approximate to"},
    {"tolerance", 0, "DISTANCE", "for flatten and approximate (default: 1/1000 of the size); for join, relative"},
    {"parameters", 0, "LIST", "interpolate: where to pass each point (default: even steps)"},
    {"with", 0, "LIST", "the points of a second curve, for intersect and join"},
    {"with-weights", 0, "LIST", "its weights"},
    {"line", 0, "LIST", "intersect: two points of an endless line"},
    {"continuity", 0, "KIND", "join: make it C0, G1, C1, G2 or C2"},
    {"near", 0, "POINT", "info: find the curve's point nearest to this"},
    {"range", 0, "A,B", "the parameter runs from A to B (default: 0,1)"},
    {"output", 'o', "FILE", "draw a picture: a .svg or .png file, or - for standard output"},
    {"format", 0, "FORMAT", "png or svg, whatever the picture's name"},
    {0},
};

typedef struct action {
    const char *name;
    const char *options; /* beyond those of every action, each between spaces */
    bool (*run)(curve_job *job);
    void (*print)(const printer *out, const curve_job *job);
} action;

static bool check_plot(curve_job *job)
{
    if (cli_given(job->arguments, "output"))
        return true;
    cli_usage_error(job->arguments, "plot needs -o and the name of a .svg or .png file");
    return false;
}

static void print_nothing(const printer *out, const curve_job *job)
{
    (void)out;
    (void)job;
}

static const action actions[] = {
    {"eval", " weights arc from to count derivative ", evaluate_curve, print_samples},
    {"split", " weights arc ", split_curve, print_curves},
    {"trim", " weights arc from to ", trim_curve, print_curves},
    {"reverse", " weights arc ", reverse_curve, print_curves},
    {"elevate", " weights arc degree ", elevate_curve, print_curves},
    {"reduce", " weights arc degree ", reduce_curve, print_reduction},
    {"interpolate", " parameters ", interpolate_points, print_curves},
    {"flatten", " weights arc tolerance ", flatten_curve, print_samples},
    {"approximate", " weights arc degree tolerance ", approximate_curve, print_reduction},
    {"intersect", " weights arc with with-weights line ", intersect_curves, print_intersections},
    {"join", " weights arc with with-weights continuity tolerance ", join_curves, print_join},
    {"info", " weights arc near ", describe_curve, print_description},
    {"plot", " weights arc with with-weights ", check_plot, print_nothing},
    {0},
};

static bool takes_its_options(const cli_arguments *arguments, const action *chosen)
{
    for (const cli_option *option = options; option->name; option++) {
        char word[32];
        (void)snprintf(word, sizeof word, " %s ", option->name);
        if (cli_given(arguments, option->name) && !strstr(chosen->options, word) &&
            !strstr(" points at range output format ", word)) {
            cli_usage_error(arguments, "%s does not take --%s", chosen->name, option->name);
            return false;
        }
    }
    return true;
}

static const action *choose_action(const cli_arguments *arguments)
{
    if (arguments->operand_count != 1) {
        cli_usage_error(arguments, arguments->operand_count ? "give one action, and put a list of points in quotes"
                                                            : "name an action, such as eval, split or plot");
        return NULL;
    }
    for (const action *each = actions; each->name; each++)
        if (strcmp(each->name, arguments->operands[0]) == 0)
            return takes_its_options(arguments, each) ? each : NULL;
    cli_usage_error(arguments, "unknown action '%s'", arguments->operands[0]);
    return NULL;
}

static void fill_plot(fcv_plot *plot, const curve_job *job, const action *chosen)
{
    bool interpolates = chosen->run == interpolate_points, flattens = chosen->run == flatten_curve;
    fcv_plot_panel home = interpolates ? FCV_PLOT_RESULT : FCV_PLOT_ORIGINAL;
    if (interpolates) {
        fcv_plot_add_points(plot, FCV_PLOT_ORIGINAL, job->given.items, job->given.count);
        fcv_plot_add_points(plot, FCV_PLOT_RESULT, job->given.items, job->given.count);
    } else {
        fcv_plot_add_curve(plot, home, job->curve);
    }
    if (job->other)
        fcv_plot_add_curve(plot, home, job->other);
    for (size_t i = 0; i < job->at.count; i++)
        fcv_plot_add_construction(plot, home, job->curve, job->at.items[i]);
    for (size_t i = 0; i < job->curves.count; i++)
        fcv_plot_add_curve(plot, FCV_PLOT_RESULT, job->curves.items[i]);
    fcv_plot_add_polyline(plot, home, job->guide.items, job->guide.count);
    if (flattens)
        fcv_plot_add_polyline(plot, FCV_PLOT_RESULT, job->points.items, job->points.count);
    fcv_plot_add_points(plot, flattens ? FCV_PLOT_RESULT : home, job->points.items, job->points.count);
}

static bool draw(curve_job *job, const action *chosen, const char *path)
{
    fcv_image_format format;
    fcv_output *output =
        cli_image_format(job->arguments, "format", path, &format) ? cli_open_output(job->arguments, path) : NULL;
    if (!output)
        return false;
    fcv_plot *plot = fcv_plot_new(job->dimensions, &job->error);
    if (plot)
        fill_plot(plot, job, chosen);
    fcv_status status = plot ? fcv_plot_write(plot, format, output, &job->error) : job->error.status;
    fcv_plot_free(plot);
    return cli_close_output(output, path, status, &job->error);
}

static void print(const curve_job *job, const action *chosen, const char *picture)
{
    if (!job->arguments->json) {
        chosen->print(&(printer){NULL, job->dimensions}, job);
        return;
    }
    json_writer json = json_begin();
    chosen->print(&(printer){&json, job->dimensions}, job);
    if (picture)
        json_string(&json, "output", picture);
    json_end(&json);
}

static int run(const cli_arguments *arguments)
{
    const action *chosen = choose_action(arguments);
    const char *picture = cli_value(arguments, "output");
    curve_job job = {.arguments = arguments};
    bool done = chosen && read_job(&job) && chosen->run(&job) &&
                has_memory(job.curves.failed || job.points.failed || job.derivatives.failed || job.guide.failed ||
                           job.parameters.failed || job.other_parameters.failed) &&
                (!picture || draw(&job, chosen, picture));
    if (done && !(picture && strcmp(picture, "-") == 0))
        print(&job, chosen, picture);
    release_job(&job);
    return done ? EXIT_DONE : EXIT_TROUBLE;
}

const cli_command curve_command = {
    .name = "curve",
    .summary = "Calculate with Bézier curves, and draw them",
    .usage = "ACTION --points \"X,Y X,Y ...\" [OPTION]...",
    .description = "Actions:\n"
                   "  eval         points or derivatives, --at parameters or at even steps\n"
                   "  split        the two parts on either side of --at\n"
                   "  trim         the part between --from and --to\n"
                   "  reverse      the same curve, run backwards\n"
                   "  elevate      the same curve at a higher degree\n"
                   "  reduce       a curve of lower degree, with a bound on its error\n"
                   "  interpolate  the curve that passes through the points\n"
                   "  flatten      a polyline within the tolerance\n"
                   "  approximate  ordinary cubics or quadratics within the tolerance\n"
                   "  intersect    where it meets a second curve or a line\n"
                   "  join         how smoothly a second curve continues it, or make it so\n"
                   "  info         length, bounds, extremes, inflections, hull and more\n"
                   "  plot         only the picture, which any action draws with -o",
    .examples = "  fontcurve curve eval --points \"4,2 8,8 16,4\" --at 0.5\n"
                "  fontcurve curve split --points \"1,1 2,3 4,3 3,1\" --at 0.4 -o split.svg\n"
                "  fontcurve curve join --points \"0,0 1,2 3,2\" --with \"3,2 4,3 6,0 7,1\" --continuity C1\n",
    .options = options,
    .run = run,
};
