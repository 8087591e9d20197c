"""Exports a small transformer as an operator that keeps version 2 of the ONNX contract (docs/onnx-contract.md).

Its weights are random: it shows the export, and how to use the mask. It needs torch, onnx and onnxscript.

    python tools/export_transformer.py my-set/transformer.onnx
    nlns engines tools/examples/example.vrp --models my-set
"""

import argparse
from pathlib import Path

import onnx
import torch

ROW_WIDTH = 23
WIDTH = 8
HEADS = 2
METADATA = {"nlns.format": "2", "nlns.features": "compact", "nlns.destroy": "nearest:7"}


class Transformer(torch.nn.Module):
    """Lets the open ends attend to each other, and gives each a logit."""

    def __init__(self) -> None:
        super().__init__()
        self.embed = torch.nn.Linear(ROW_WIDTH, WIDTH)
        self.encoder = torch.nn.TransformerEncoderLayer(WIDTH, HEADS, 2 * WIDTH, dropout=0.0, batch_first=True)
        self.score = torch.nn.Linear(WIDTH, 1)

    def forward(self, rows: torch.Tensor, mask: torch.Tensor) -> torch.Tensor:
        # Padding is left out of the attention, so that a decision's logits do not depend on its batch.
        ends = self.encoder(self.embed(rows), src_key_padding_mask=(mask - 1) * 1e9)
        return self.score(ends).squeeze(-1)


def export(policy: torch.nn.Module, path: Path) -> None:
    sides = {0: torch.export.Dim("batch"), 1: torch.export.Dim("ends")}
    program = torch.onnx.export(
        policy.eval(),
        (torch.zeros(2, 9, ROW_WIDTH), torch.ones(2, 9)),
        input_names=["rows", "mask"],
        output_names=["logits"],
        dynamic_shapes={"rows": sides, "mask": sides},
        dynamo=True,
    )
    model = program.model_proto

    # The exporter notes the source line of each node, with the paths of the machine that it ran on.
    for part in [model.graph, *model.graph.node, *model.graph.input, *model.graph.output, *model.graph.value_info]:
        del part.metadata_props[:]

    onnx.helper.set_model_props(model, METADATA)
    onnx.checker.check_model(model)
    path.parent.mkdir(parents=True, exist_ok=True)
    onnx.save(model, path)


def main() -> None:
    parser = argparse.ArgumentParser(description="Export a small transformer as an Nlns operator.")
    parser.add_argument("output", type=Path, help="the .onnx file to write")
    output = parser.parse_args().output
    torch.manual_seed(1)
    export(Transformer(), output)


if __name__ == "__main__":
    main()
