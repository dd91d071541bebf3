// Times one LEMON solver for `cargo xtask compare`:  lemon simplex|scaling|preflow FILE
// Prints "READ_SECONDS" once the DIMACS file is in memory, then "ANSWER SOLVE_SECONDS".
#include <lemon/config.h>
#include <lemon/cost_scaling.h>
#include <lemon/dimacs.h>
#include <lemon/network_simplex.h>
#include <lemon/preflow.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <string>

using Graph = lemon::SmartDigraph;
using Int = long long;
using Clock = std::chrono::steady_clock;

// Prints the seconds since `start`, and returns the start of the next lap.
static Clock::time_point lap(Clock::time_point start) {
  std::cout << std::chrono::duration<double>(Clock::now() - start).count() << std::endl;
  return Clock::now();
}

template <class Solver>
static void min_cost(std::istream& file) {
  auto start = Clock::now();
  Graph graph;
  Graph::ArcMap<Int> lower(graph), upper(graph), cost(graph);
  Graph::NodeMap<Int> supply(graph);
  lemon::readDimacsMin(file, graph, lower, upper, cost, supply);
  start = lap(start);
  Solver solver(graph);
  switch (solver.lowerMap(lower).upperMap(upper).costMap(cost).supplyMap(supply).run()) {
    case Solver::OPTIMAL: std::cout << solver.totalCost() << ' '; break;
    case Solver::INFEASIBLE: std::cout << "infeasible "; break;
    case Solver::UNBOUNDED: std::cout << "unbounded "; break;
  }
  lap(start);
}

static void max_flow(std::istream& file) {
  auto start = Clock::now();
  Graph graph;
  Graph::ArcMap<Int> capacity(graph);
  Graph::Node source, sink;
  lemon::readDimacsMax(file, graph, capacity, source, sink);
  start = lap(start);
  lemon::Preflow<Graph, Graph::ArcMap<Int>> solver(graph, capacity, source, sink);
  solver.run();
  std::cout << solver.flowValue() << ' ';
  lap(start);
}

int main(int argc, char** argv) {
  if (argc == 2) {
    std::cout << LEMON_VERSION << '\n';
    return 0;
  }
  std::ifstream file(argc == 3 ? argv[2] : "");
  const std::string method = file ? argv[1] : "";
  if (method == "simplex") {
    min_cost<lemon::NetworkSimplex<Graph, Int, Int>>(file);
  } else if (method == "scaling") {
    min_cost<lemon::CostScaling<Graph, Int, Int>>(file);
  } else if (method == "preflow") {
    max_flow(file);
  } else {
    std::cerr << "usage: lemon simplex|scaling|preflow [FILE]\n";
    return 2;
  }
}
