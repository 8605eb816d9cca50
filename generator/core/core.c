#include "core/core.h"

#include "base/file.h"
#include "base/resource.h"
#include "base/version.h"
#include "folded/project.h"
#include "folded/sealed.h"
#include "formats/nd/read.h"
#include "logic/formula_parse.h"
#include "rtl/template.h"

#define MARK GENERATED_MARK " " DLDS_VERSION "."

static const struct {
  const char *title, *top, *master, *package;
} buses[] = {
    [BUS_STREAM] = {"AXI4-Stream", "dlds_stream_top", "dlds_stream_master.v.in",
                    "dlds_proof_checker"},
    [BUS_WISHBONE] = {"Wishbone", "dlds_wishbone_top", "dlds_wishbone_master.v.in",
                      "dlds_proof_checker_wishbone"},
    [BUS_AXI_LITE] = {"AXI4-Lite", "dlds_axi_lite_top", "dlds_axi_lite_master.v.in",
                      "dlds_proof_checker_axi_lite"},
};

static void fill_memory(Blanks *blanks, bool external) {
  Text *ports = blank(blanks, "MEMORY_PORTS"), *inside = blank(blanks, "MEMORY");
  if (external)
    text_add(ports, "    // A single-port RAM, which gives the word of an address a clock later\n"
                    "    output wire [$clog2(WORDS)-1:0] mem_address,\n"
                    "    output wire        mem_write,\n"
                    "    output wire [15:0] mem_write_data,\n"
                    "    input  wire [15:0] mem_read_data,\n");
  else
    text_add(inside, "  wire [$clog2(WORDS)-1:0] mem_address;\n"
                     "  wire mem_write;\n"
                     "  wire [15:0] mem_write_data, mem_read_data;\n"
                     "  dlds_proof_memory #(.WORDS(WORDS)) memory (\n"
                     "      .clk(clk), .mem_address(mem_address), .mem_write(mem_write),\n"
                     "      .mem_write_data(mem_write_data), .mem_read_data(mem_read_data)\n"
                     "  );\n\n");
}

void core_verilog(Text *file, CoreOptions options) {
  Project project = {0};
  Blanks blanks = {0};
  blank_number(&blanks, "WORDS", options.words);
  fill_memory(&blanks, options.external_memory);
  template_write(&project, "rtl/dlds_proof_checker.v", buses[options.bus].top, &blanks);
  if (!options.external_memory)
    project_add_template(&project, "dlds_proof_memory");
  if (options.bus != BUS_STREAM)
    project_add_template(&project, "dlds_proof_registers");
  project_add_template(&project, "dlds_proof_stream");
  folded_add_checker(&project);
  export_join_verilog(file, &project, "");
  project_free(&project);
}

void core_driver(Text *file) {
  text_format(file, "// " MARK "\n%s", resource_find_template("dlds_checker.h")->bytes);
}

void core_fusesoc(Text *file, CoreOptions options, const char *stem) {
  Blanks blanks = {0};
  text_add(blank(&blanks, "MARK"), MARK);
  text_add(blank(&blanks, "NAME"), buses[options.bus].package);
  text_add(blank(&blanks, "VERSION"), DLDS_VERSION);
  text_add(blank(&blanks, "BUS"), buses[options.bus].title);
  text_add(blank(&blanks, "STEM"), stem);
  blank_number(&blanks, "WORDS", options.words);
  template_fill(file, "dlds_fusesoc.core.in", &blanks);
}

static void print_bytes(Text *text, const char *name, const char *bytes, size_t length) {
  text_format(text, "  localparam %s_BYTES = %zu;\n  localparam [%zu:0] %s = %zu'h", name, length,
              8 * length - 1, name, 8 * length);
  for (size_t i = 0; i < length; i++)
    text_format(text, "%02x", (unsigned char)bytes[i]);
  text_add(text, ";\n");
}

static bool print_streams(Text *text, uint32_t words, Error *error) {
  static const char source[] = "dlds proof 1\natom 1 A\natom 2 B\nimp 3 2 1\nimp 4 1 3\n"
                               "step 1 1\nstep 2 3 1\nstep 3 4 2\nend 3\n";
  Proof proof = {0};
  Stream stream = {0};
  Text warnings = {0}, other = {0};
  Formula peirce;
  bool ok = nd_read(&proof, "the bench's proof", source, &warnings, error) &&
            sealed_stream(&stream, &proof, proof_conclusion(&proof), words, error) &&
            formula_parse(&proof.formulas, "((A -> B) -> A) -> A", &peirce, error) &&
            sealed_statement(&other, &proof.formulas, peirce, &proof.assumptions, words, error);
  if (ok) {
    size_t stated = stream.statement_bytes;
    print_bytes(text, "CLAIM", stream.bytes.bytes, stated);
    print_bytes(text, "PEIRCE", other.bytes, other.length);
    print_bytes(text, "PROOF", stream.bytes.bytes + stated, stream.bytes.length - stated);
  }
  text_free(&other);
  stream_free(&stream);
  text_free(&warnings);
  proof_free(&proof);
  return ok;
}

bool core_bench(Text *file, CoreOptions options, Error *error) {
  Blanks blanks = {0};
  bool ok = print_streams(blank(&blanks, "BYTES"), options.words, error);
  text_add(blank(&blanks, "BUS"), resource_find_template(buses[options.bus].master)->bytes);
  text_add(file, "// " MARK "\n");
  template_fill(file, "dlds_proof_bench.v.in", &blanks);
  return ok;
}
