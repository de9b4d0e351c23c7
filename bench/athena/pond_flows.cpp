// An Athena++ problem generator for the flows that pond is compared on, so that one binary runs
// them all. The key "flow" of the input's <problem> block names one of those in InitialState.

#include <algorithm>
#include <cmath>
#include <fstream>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

#include "../athena.hpp"
#include "../athena_arrays.hpp"
#include "../coordinates/coordinates.hpp"
#include "../eos/eos.hpp"
#include "../hydro/hydro.hpp"
#include "../mesh/mesh.hpp"
#include "../parameter_input.hpp"

namespace {

struct Gas {
  Real rho, ux, uy, uz, p;
};

// As in cases/jet-mach80.toml.
const Gas kAmbient = {0.5, 0, 0, 0, 0.4127};
const Gas kJet = {5, 30, 0, 0, 0.4127};
const Real kNozzleRadius = 0.05;

// As in bench/waves.toml.
Gas Waves(Real x, Real y, Real z) {
  const Real k = 2 * PI;
  return {1 + 0.2 * std::sin(k * (x + y + z)), 0.5 + 0.3 * std::sin(k * (y + z)),
          0.2 + 0.3 * std::sin(k * (x - z)), 0.3 * std::sin(k * z) * std::cos(k * x),
          1 + 0.2 * std::cos(k * (x - y + z))};
}

// As in bench/blast.toml.
Gas Blast(Real x, Real y, Real) {
  return {1 + 0.05 * std::cos(PI * x) * std::cos(PI * y), 0, 0, 0,
          0.01 + 20 * std::exp(-(x * x + y * y) / SQR(0.05))};
}

// The next three are as in flows.py.
Gas TaylorGreen(Real speed, Real x, Real y, Real z) {
  const Real p = 1 + SQR(speed) / 16 * (std::cos(2 * x) + std::cos(2 * y)) * (std::cos(2 * z) + 2);
  return {p, speed * std::sin(x) * std::cos(y) * std::cos(z),
          -speed * std::cos(x) * std::sin(y) * std::cos(z), 0, p};
}

Gas Vortex(Real x, Real y, Real) {
  const Real swirl = 5 / (2 * PI) * std::exp((1 - x * x - y * y) / 2);
  const Real temperature = 1 - SQR(swirl) / 7;
  return {std::pow(temperature, 2.5), 1 - y * swirl, 1 + x * swirl, 0, std::pow(temperature, 3.5)};
}

Gas ShuOsher(Real x, Real, Real) {
  return x < -4 ? Gas{3.857143, 2.629369, 0, 0, 10.33333} : Gas{1 + 0.2 * std::sin(5 * x), 0, 0, 0, 1};
}

Gas TubeSide(ParameterInput *input, const std::string &side) {
  return {input->GetReal("problem", "rho_" + side), input->GetReal("problem", "u_" + side), 0, 0,
          input->GetReal("problem", "p_" + side)};
}

std::function<Gas(Real, Real, Real)> InitialState(ParameterInput *input) {
  const std::string flow = input->GetString("problem", "flow");
  if (flow == "waves") return Waves;
  if (flow == "jet") return [](Real, Real, Real) { return kAmbient; };
  if (flow == "vortex") return Vortex;
  if (flow == "blast") return Blast;
  if (flow == "shu-osher") return ShuOsher;
  if (flow == "taylor-green") {
    const Real speed = input->GetReal("problem", "speed");
    return [=](Real x, Real y, Real z) { return TaylorGreen(speed, x, y, z); };
  }
  if (flow == "tube") {
    const Gas left = TubeSide(input, "left"), right = TubeSide(input, "right");
    const Real jump = input->GetReal("problem", "jump");
    return [=](Real x, Real, Real) { return x < jump ? left : right; };
  }
  throw std::runtime_error("pond_flows.cpp has no flow named " + flow);
}

void Nozzle(MeshBlock *, Coordinates *coordinates, AthenaArray<Real> &primitive, FaceField &,
            Real, Real, int first_i, int, int first_j, int last_j, int k, int, int ghosts) {
  for (int j = first_j; j <= last_j; ++j) {
    const Gas &gas = std::abs(coordinates->x2v(j)) < kNozzleRadius ? kJet : kAmbient;
    for (int i = first_i - ghosts; i < first_i; ++i) {
      primitive(IDN, k, j, i) = gas.rho;
      primitive(IVX, k, j, i) = gas.ux;
      primitive(IVY, k, j, i) = gas.uy;
      primitive(IVZ, k, j, i) = gas.uz;
      primitive(IPR, k, j, i) = gas.p;
    }
  }
}

// Athena++ takes its step from the cells alone, and at first the jet is not yet in any of them.
Real NozzleStep(MeshBlock *block) {
  const Real sound = std::sqrt(block->peos->GetGamma() * kJet.p / kJet.rho);
  return block->pmy_mesh->cfl_number * block->pcoord->dx1f(block->is) / (kJet.ux + sound);
}

Real threshold;

// In 2-D, by the largest relative change of density or pressure across a cell.
int RefineSlopes(MeshBlock *block) {
  const AthenaArray<Real> &w = block->phydro->w;
  Real largest = 0;
  for (int n : {int{IDN}, int{IPR}}) {
    for (int j = block->js - 1; j <= block->je + 1; ++j) {
#pragma omp simd reduction(max : largest)
      for (int i = block->is - 1; i <= block->ie + 1; ++i) {
        const Real x = w(n, 0, j, i + 1) - w(n, 0, j, i - 1), y = w(n, 0, j + 1, i) - w(n, 0, j - 1, i);
        largest = std::max(largest, (x * x + y * y) / SQR(2 * w(n, 0, j, i)));
      }
    }
  }
  return largest > SQR(threshold) ? 1 : largest < SQR(threshold / 4) ? -1 : 0;
}

}  // namespace

void Mesh::InitUserMeshData(ParameterInput *input) {
  if (input->GetString("problem", "flow") == "jet") {
    EnrollUserBoundaryFunction(BoundaryFace::inner_x1, Nozzle);
    EnrollUserTimeStepFunction(NozzleStep);
  }
  if (adaptive) {
    threshold = input->GetReal("problem", "threshold");
    EnrollUserRefinementCondition(RefineSlopes);
  }
}

void MeshBlock::ProblemGenerator(ParameterInput *input) {
  const auto initial = InitialState(input);
  AthenaArray<Real> &conserved = phydro->u;
  for (int k = ks; k <= ke; ++k) {
    for (int j = js; j <= je; ++j) {
      for (int i = is; i <= ie; ++i) {
        const Gas gas = initial(pcoord->x1v(i), pcoord->x2v(j), pcoord->x3v(k));
        const Real kinetic = gas.rho * (SQR(gas.ux) + SQR(gas.uy) + SQR(gas.uz)) / 2;
        conserved(IDN, k, j, i) = gas.rho;
        conserved(IM1, k, j, i) = gas.rho * gas.ux;
        conserved(IM2, k, j, i) = gas.rho * gas.uy;
        conserved(IM3, k, j, i) = gas.rho * gas.uz;
        conserved(IEN, k, j, i) = gas.p / (peos->GetGamma() - 1) + kinetic;
      }
    }
  }
}

// Writes rho, ux, uy, uz and p as doubles, x fastest, to the file that the key "final" names.
// Athena++'s own formats round to single precision, are slow text, or need HDF5. A refined mesh
// is written on its finest level, with each coarser cell repeated.
void Mesh::UserWorkAfterLoop(ParameterInput *input) {
  if (!input->DoesParameterExist("problem", "final")) return;
  const int finest = adaptive ? max_level : root_level, levels = finest - root_level;
  const std::size_t nx = mesh_size.nx1 << levels, ny = mesh_size.nx2 << levels, nz = mesh_size.nx3;
  std::vector<double> values(NHYDRO * nz * ny * nx);
  for (int b = 0; b < nblocal; ++b) {
    const MeshBlock &block = *my_blocks(b);
    RegionSize size = block.block_size;
    const int coarser = finest - block.loc.level;
    size.nx1 <<= coarser;
    size.nx2 <<= coarser;
    for (int n = 0; n < NHYDRO; ++n) {
      for (int k = 0; k < size.nx3; ++k) {
        for (int j = 0; j < size.nx2; ++j) {
          const std::size_t y = block.loc.lx2 * size.nx2 + j, z = block.loc.lx3 * size.nx3 + k;
          double *row = &values[((n * nz + z) * ny + y) * nx + block.loc.lx1 * size.nx1];
          for (int i = 0; i < size.nx1; ++i) {
            row[i] = block.phydro->w(n, block.ks + k, block.js + (j >> coarser), block.is + (i >> coarser));
          }
        }
      }
    }
  }
  std::ofstream(input->GetString("problem", "final"), std::ios::binary)
      .write(reinterpret_cast<const char *>(values.data()), values.size() * sizeof(double));
}
