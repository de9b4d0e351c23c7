// An Athena++ problem generator for the two flows that pond is compared on, so that one binary
// runs both. The input's <problem> block chooses with "flow = waves" or "flow = jet".

#include <cmath>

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

bool IsJet(ParameterInput *input) { return input->GetString("problem", "flow") == "jet"; }

}  // namespace

void Mesh::InitUserMeshData(ParameterInput *input) {
  if (IsJet(input)) {
    EnrollUserBoundaryFunction(BoundaryFace::inner_x1, Nozzle);
    EnrollUserTimeStepFunction(NozzleStep);
  }
}

void MeshBlock::ProblemGenerator(ParameterInput *input) {
  const bool jet = IsJet(input);
  AthenaArray<Real> &conserved = phydro->u;
  for (int k = ks; k <= ke; ++k) {
    for (int j = js; j <= je; ++j) {
      for (int i = is; i <= ie; ++i) {
        const Gas gas = jet ? kAmbient : Waves(pcoord->x1v(i), pcoord->x2v(j), pcoord->x3v(k));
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
