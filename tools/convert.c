/* The options of `fontcurve convert`. */
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "convert_plan.h"

/* In the order of fcv_font_file_format. */
static const char *const extensions[] = {"ttf", "otf", "woff", "woff2", "ttc", "otc", NULL};

static const cli_option options[] = {
    {"output", 'o', "PATH", "the file or folder to write; - is standard output"},
    {"to", 0, "FORMAT", "ttf, otf, woff, woff2, ttc or otc; by default the output's extension"},
    {"outlines", 0, "KIND", "quadratic or cubic, for WOFF and WOFF2; by default the input's"},
    {"tolerance", 'e', "UNITS", "the largest distance from the source (em/1000, at least 1)"},
    {"compact", 0, NULL, "few cubics on integers, within the tolerance, instead of exact ones"},
    {"afm", 0, "FILE", "the kerning of a Type 1 font; by default the AFM beside it"},
    {"keep-going", 'k', NULL, "write a glyph that cannot be read as an empty one"},
    {"keep-direction", 0, NULL, "do not turn the contours around"},
    {"post-format", 0, "N", "2 keeps TrueType's glyph names (the default); 3 drops them"},
    {"recursive", 'r', NULL, "convert the folders within folders too, mirroring the tree"},
    {"skip-existing", 0, NULL, "leave alone the outputs that are already there"},
    {"jobs", 'j', "N", "the number of threads; by default one for each core"},
    {"max-error", 0, "UNITS", "the same as --tolerance"},
    {"face-index", 0, "N", "the same as --face"},
    {0},
};

fcv_font_file_format convert_format_of(const char *path)
{
    for (unsigned i = 0; extensions[i]; i++)
        if (cli_has_extension(path, extensions[i]))
            return FCV_FORMAT_TTF + i;
    return 0;
}

static bool read_outlines(const cli_arguments *arguments, fcv_outline_kind *kind)
{
    static const char *const kinds[] = {"quadratic", "cubic", NULL};
    int index = -1;
    bool known = cli_choice(arguments, "outlines", kinds, &index);
    *kind = (fcv_outline_kind)(FCV_OUTLINES_QUADRATIC + index);
    return known;
}

fcv_converter *convert_read_settings(const cli_arguments *arguments)
{
    const double finest = 1e-6;
    double tolerance = 0;
    unsigned post_format = 2;
    fcv_outline_kind kind;
    if (!read_outlines(arguments, &kind) ||
        !cli_number(arguments, "max-error", finest, FCV_MAX_COORDINATE, &tolerance) ||
        !cli_number(arguments, "tolerance", finest, FCV_MAX_COORDINATE, &tolerance) ||
        !cli_unsigned(arguments, "post-format", 2, 3, &post_format))
        return NULL;
    fcv_converter *converter = fcv_converter_new();
    if (!converter) {
        cli_fail("out of memory");
        return NULL;
    }
    fcv_converter_set_outlines(converter, kind);
    fcv_converter_set_tolerance(converter, tolerance);
    fcv_converter_set_compact(converter, cli_given(arguments, "compact"));
    fcv_converter_set_keep_going(converter, cli_given(arguments, "keep-going"));
    fcv_converter_set_keep_direction(converter, cli_given(arguments, "keep-direction"));
    fcv_converter_set_drop_names(converter, post_format == 3);
    fcv_converter_set_afm_file(converter, cli_value(arguments, "afm"));
    return converter;
}

static bool is_collection(fcv_font_file_format format)
{
    return format == FCV_FORMAT_TTC || format == FCV_FORMAT_OTC;
}

/* The kind of the first input, if it is a file that can be read twice. */
static fcv_outline_kind peek_outlines(const convert_request *request)
{
    const char *path = request->arguments->operands[0];
    fcv_font *font = convert_can_reopen(path) ? fcv_font_open(path, request->face, NULL) : NULL;
    fcv_outline_kind kind = font ? fcv_font_outline_kind(font) : FCV_OUTLINES_NONE;
    fcv_font_free(font);
    return kind;
}

static int choose_format(convert_request *request)
{
    const cli_arguments *arguments = request->arguments;
    int index = -1;
    fcv_outline_kind kind;
    if (!cli_choice(arguments, "to", extensions, &index) || !read_outlines(arguments, &kind))
        return EXIT_TROUBLE;
    fcv_font_file_format named = cli_is_folder(request->output) ? 0 : convert_format_of(request->output);
    request->format = index >= 0 ? (fcv_font_file_format)(FCV_FORMAT_TTF + index) : named;
    if (!request->format && !kind && request->all_instances && arguments->operand_count == 1)
        kind = peek_outlines(request);
    if (!request->format && kind)
        request->format = kind == FCV_OUTLINES_CUBIC ? FCV_FORMAT_OTF : FCV_FORMAT_TTF;
    if (!request->format)
        return cli_usage_error(
            arguments, "%s: no format is named; end the name in .ttf, .otf, .woff, .woff2, .ttc or .otc, or give --to",
            request->output);
    request->extension = extensions[request->format - FCV_FORMAT_TTF];
    request->to_collection = is_collection(request->format);

    bool several = arguments->operand_count > 1 || cli_is_folder(arguments->operands[0]) || request->all_instances;
    bool standard = strcmp(request->output, "-") == 0, is_file = named || standard;
    if (several && is_file && !request->to_collection)
        return cli_usage_error(arguments, "%s: several fonts need a folder, a .ttc or an .otc as the output",
                               request->output);
    request->to_folder = cli_is_folder(request->output) || (several && !is_file);
    if (standard && isatty(STDOUT_FILENO))
        return cli_usage_error(arguments, "a font is not for the terminal; redirect standard output");
    if (standard && arguments->json)
        return cli_usage_error(arguments, "--json and the output cannot both go to standard output");
    return EXIT_DONE;
}

static int read_request(convert_request *request)
{
    const cli_arguments *arguments = request->arguments;
    const char *instance = cli_value(arguments, "instance");
    request->output = cli_value(arguments, "output");
    request->all_instances = instance && strcasecmp(instance, "all") == 0;
    request->one_face = cli_given(arguments, "face") || cli_given(arguments, "face-index");
    if (!arguments->operand_count)
        return cli_usage_error(arguments, "no font given");
    if (!request->output || !request->output[0])
        return cli_usage_error(arguments, "no output given; name one with -o");
    if (!cli_unsigned(arguments, "face-index", 0, FCV_MAX_FACES - 1, &request->face) ||
        !cli_unsigned(arguments, "face", 0, FCV_MAX_FACES - 1, &request->face) ||
        !cli_unsigned(arguments, "jobs", 1, 1000000, &request->jobs))
        return EXIT_TROUBLE;
    fcv_converter *trial = convert_read_settings(arguments);
    fcv_converter_free(trial);
    return trial ? choose_format(request) : EXIT_TROUBLE;
}

static int run(const cli_arguments *arguments)
{
    convert_request request = {.arguments = arguments};
    convert_plan plan = {0};
    bool ready = read_request(&request) == EXIT_DONE && convert_find_inputs(&request, &plan) &&
                 convert_plan_parts(&request, &plan) && convert_check_outputs(&plan);
    int status = ready ? convert_run_plan(&request, &plan) : EXIT_TROUBLE;
    convert_plan_release(&plan);
    return status;
}

const cli_command convert_command = {
    .name = "convert",
    .summary = "Convert fonts between outline kinds and file formats",
    .usage = "INPUT... -o OUTPUT [OPTION]...",
    .description = "An INPUT is a font, a folder of fonts, or - for standard input. With several, OUTPUT is a folder,\n"
                   "or a .ttc or .otc that joins them. A variable font stays variable unless a location is given;\n"
                   "--instance all writes every named instance.",
    .examples = "  fontcurve convert Serif.otf -o Serif.ttf\n"
                "  fontcurve convert Sans.ttf -o Sans.otf --compact\n"
                "  fontcurve convert library/ --recursive -o web/ --to woff2\n"
                "  fontcurve convert Variable.ttf --variations wght=700 -o Bold.ttf\n",
    .options = options,
    .reads_font = true,
    .run = run,
};
