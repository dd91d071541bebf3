// Times CHOLMOD for `cargo xtask compare`:  cholmod cholmod GRAPH.JOB
// graphs.py describes the file, and src/compare/circuit.rs the jobs. The last vertex is the ground.
// Prints "READ_SECONDS" once the file is in memory, then "ANSWER SECONDS".
#include <suitesparse/cholmod.h>

#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <string>
#include <vector>

struct Edge { double tail, head, conductance; };
struct Operation { double edge, conductance, a, b; };

static const int SYSTEMS = 100;
static const double HEAVY_SHARE = 1.0 / 16;

static double now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

struct Circuit {
  int n;  // Without the ground.
  std::vector<Edge> edges;
  std::vector<Operation> operations;
  cholmod_common common;
  cholmod_sparse* matrix;
  cholmod_factor* factor;
  std::vector<int> place;

  explicit Circuit(std::ifstream& file) {
    double counts[3];
    file.read(reinterpret_cast<char*>(counts), sizeof counts);
    n = counts[0] - 1, edges.resize(counts[1]), operations.resize(counts[2]);
    file.read(reinterpret_cast<char*>(edges.data()), edges.size() * sizeof(Edge));
    file.read(reinterpret_cast<char*>(operations.data()), operations.size() * sizeof(Operation));
    cholmod_start(&common);
    auto t = cholmod_allocate_triplet(n, n, 3 * edges.size(), 1, CHOLMOD_REAL, &common);
    auto add = [&](int i, int j, double x) {
      if (j == n) return;
      static_cast<int*>(t->i)[t->nnz] = i, static_cast<int*>(t->j)[t->nnz] = j;
      static_cast<double*>(t->x)[t->nnz++] = x;
    };
    for (auto [u, v, w] : edges) add(u, u, w), add(v, v, w), add(std::min(u, v), std::max(u, v), -w);
    matrix = cholmod_triplet_to_sparse(t, 0, &common);
    cholmod_free_triplet(&t, &common);
  }

  void factorize() {
    factor = cholmod_analyze(matrix, &common);
    cholmod_factorize(matrix, factor, &common);
  }

  // The columns from `first` on, as our own driver makes them.
  cholmod_dense* right_hand_sides(int first, int count) {
    auto b = cholmod_allocate_dense(n, count, n, CHOLMOD_REAL, &common);
    for (int column = 0; column < count; column++) {
      auto level = [&](uint32_t v) { return (v * v * 2654435761u + v * (2 * (first + column) + 1) * 40503u) / 4294967296.0; };
      for (int v = 0; v < n; v++) static_cast<double*>(b->x)[size_t(column) * n + v] = level(v + 1) - level(v);
    }
    return b;
  }

  // Returns the sum of b'x.
  double solve(cholmod_dense* b) {
    auto x = cholmod_solve(CHOLMOD_A, factor, b, &common);
    double energy = 0;
    for (size_t i = 0; i < b->nzmax; i++) energy += static_cast<double*>(b->x)[i] * static_cast<double*>(x->x)[i];
    cholmod_free_dense(&x, &common);
    return energy;
  }

  void make_updatable() {
    factorize();
    cholmod_change_factor(CHOLMOD_REAL, false, false, false, true, factor, &common);
    place.assign(n + 1, n);
    for (int k = 0; k < n; k++) place[static_cast<int*>(factor->Perm)[k]] = k;
  }

  void update(const Operation& operation, cholmod_sparse* change) {
    Edge& edge = edges[operation.edge];
    double by = operation.conductance - edge.conductance;
    edge.conductance = operation.conductance;
    auto rows = static_cast<int*>(change->i);
    auto values = static_cast<double*>(change->x);
    rows[0] = std::min(place[edge.tail], place[edge.head]), rows[1] = std::max(place[edge.tail], place[edge.head]);
    values[0] = std::sqrt(std::abs(by)), values[1] = -values[0];
    static_cast<int*>(change->p)[1] = rows[1] < n ? 2 : 1;
    cholmod_updown(by > 0, change, factor, &common);
  }

  // Touches only the ancestors of the two vertices in the elimination tree.
  double resistance(int a, int b, std::vector<double>& y) {
    auto start = static_cast<int*>(factor->p), count = static_cast<int*>(factor->nz), row = static_cast<int*>(factor->i);
    auto value = static_cast<double*>(factor->x);
    double sum = 0;
    a = place[a], b = place[b], y[a] += 1, y[b] -= 1;
    for (int j; (j = std::min(a, b)) < n;) {
      double here = y[j];
      y[j] = 0;
      sum += here * here / value[start[j]];
      for (int k = start[j] + 1; k < start[j] + count[j]; k++) y[row[k]] -= value[k] * here;
      int parent = count[j] > 1 ? row[start[j] + 1] : n;
      if (a == j) a = parent;
      if (b == j) b = parent;
    }
    return sum;
  }

  // The energy of a unit current from vertex 0 to the ground, plus that of its heavy edges.
  double heavy_energy(cholmod_dense* b) {
    auto x = cholmod_solve(CHOLMOD_A, factor, b, &common);
    auto potential = [&](int v) { return v < n ? static_cast<double*>(x->x)[v] : 0; };
    double total = potential(0), sum = total;
    for (auto [u, v, w] : edges) {
      double drop = potential(u) - potential(v);
      if (w * drop * drop >= HEAVY_SHARE * total) sum += w * drop * drop;
    }
    cholmod_free_dense(&x, &common);
    return sum;
  }
};

int main(int argc, char** argv) {
  if (argc == 2) return std::printf("%d.%d.%d\n", CHOLMOD_MAIN_VERSION, CHOLMOD_SUB_VERSION, CHOLMOD_SUBSUB_VERSION), 0;
  const std::string path = argc == 3 ? argv[2] : "", job = path.substr(path.rfind('.') + 1);
  std::ifstream file(path, std::ios::binary);
  if (!file) return std::fputs("usage: cholmod cholmod [GRAPH.JOB]\n", stderr), 2;
  double start = now(), answer = 0;
  Circuit circuit(file);
  std::vector<cholmod_dense*> columns;
  if (job == "batch") columns.push_back(circuit.right_hand_sides(0, SYSTEMS));
  for (int k = 0; k < (job == "solves" ? SYSTEMS : job == "solve"); k++) columns.push_back(circuit.right_hand_sides(k, 1));
  auto unit = cholmod_zeros(circuit.n, 1, CHOLMOD_REAL, &circuit.common);
  static_cast<double*>(unit->x)[0] = 1;
  const bool is_dynamic = job == "resistance" || job == "heavy";
  if (is_dynamic) circuit.make_updatable();
  std::printf("%g\n", now() - start), std::fflush(stdout);

  start = now();
  if (is_dynamic) {
    std::vector<double> y(circuit.n + 1);
    auto change = cholmod_allocate_sparse(circuit.n, 1, 2, true, true, 0, CHOLMOD_REAL, &circuit.common);
    if (job == "heavy") circuit.operations.resize(circuit.operations.size() / 4);
    for (const Operation& operation : circuit.operations) {
      circuit.update(operation, change);
      answer += job == "heavy" ? circuit.heavy_energy(unit) : circuit.resistance(operation.a, operation.b, y);
    }
  } else {
    circuit.factorize();
    if (job == "build") columns.push_back(unit);
    for (auto b : columns) answer += circuit.solve(b);
  }
  std::printf("%.12e %g\n", answer, (now() - start) / (is_dynamic ? circuit.operations.size() : 1));
}
