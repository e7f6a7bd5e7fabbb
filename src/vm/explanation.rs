//! What each instruction does, in a sentence.

use super::op::Op;

impl Op {
    /// `operand` gives the text for a field of the instruction.
    pub fn explain<'a>(&self, operand: impl Fn(&str) -> &'a str) -> String {
        let pieces = self.sentence().split(['{', '}']).enumerate();
        pieces.map(|(index, piece)| if index % 2 == 0 { piece } else { operand(piece) }).collect()
    }

    /// The names in braces are fields.
    fn sentence(&self) -> &'static str {
        use Op::*;
        match self {
            Move { .. } => "Copies {from} to {to}.",
            Load { .. } => "Puts the constant {value} in {to}.",

            GetGlobal { .. } => "Puts the value of the global {global} in {to}.",
            SetGlobal { .. } => "Assigns {from} to the global {global}, which must be defined.",
            DefineGlobal { .. } => "Defines the global {global} with the value in {from}.",
            GetCaptured { .. } => "Copies {index}, which this closure captured, to {to}.",
            NewCell { .. } => "Puts {from} in a new cell for closures to share, and that in {to}.",
            GetCell { .. } => "Puts the content of the cell in {cell} in {to}.",
            SetCell { .. } => "Stores {from} in the cell in {cell}.",
            GetCapturedCell { .. } => "Puts the content of the captured cell {index} in {to}.",
            SetCapturedCell { .. } => "Stores {from} in the captured cell {index}.",

            Add { .. } | AddConst { .. } => "Puts {a} + {b} in {to}.",
            Subtract { .. } | SubtractConst { .. } => "Puts {a} - {b} in {to}.",
            Multiply { .. } | MultiplyConst { .. } | ConstMultiply { .. } => {
                "Puts {a} * {b} in {to}."
            }
            Divide { .. } | DivideConst { .. } => "Puts {a} / {b} in {to}.",
            IntAdd { .. } | IntAddConst { .. } => "Puts {a} + {b} in {to}; quickest for integers.",
            IntSubtract { .. } | IntSubtractConst { .. } => "Puts the integer {a} - {b} in {to}.",
            IntMultiply { .. } | IntMultiplyConst { .. } => "Puts the integer {a} * {b} in {to}.",
            IntDivide { .. } | IntDivideConst { .. } => "Puts the integer {a} / {b} in {to}.",
            Index { .. } | IndexConst { .. } => "Looks up {b} in the array or hash {a}, into {to}.",
            GetItem { .. } => "Puts item {index} of {target} in {to}.",
            SetItem { .. } => "Stores {from} as item {index} of the list in {list}.",
            SetItemConst { .. } => "Stores {value} as item {index} of the list in {list}.",
            Remainder { .. } => "Puts the remainder of {a} / {b} in {to}.",
            Not { .. } => "Puts false in {to} if {from} is truthy, and otherwise true.",
            Negate { .. } => "Puts -{from} in {to}.",
            Unary { .. } => "Applies the source's unary operation to {from}, into {to}.",

            Jump { .. } => "Jumps to {jump}.",
            IfTruthy { is: true, .. } => "Jumps to {jump} if {a} is truthy.",
            IfTruthy { is: false, .. } => "Jumps to {jump} unless {a} is truthy.",
            IfSame { .. } => "Jumps to {jump} if {a} == {b} is {is}, comparing only their bits.",
            IfZero { .. } => "Jumps to {jump} if {a} == 0 is {is}.",
            IfEqual { .. } | IfEqualConst { .. } => "Jumps to {jump} if {a} == {b} is {is}.",
            IfLess { .. } | IfLessConst { .. } | IfIntLess { .. } | IfIntLessConst { .. } => {
                "Jumps to {jump} if {a} < {b} is {is}."
            }
            IfLessEqual { .. } | IfLessEqualConst { .. } => {
                "Jumps to {jump} if {a} <= {b} is {is}."
            }
            IfGreater { .. }
            | IfGreaterConst { .. }
            | IfIntGreater { .. }
            | IfIntGreaterConst { .. } => "Jumps to {jump} if {a} > {b} is {is}.",
            IfGreaterEqual { .. } | IfGreaterEqualConst { .. } => {
                "Jumps to {jump} if {a} >= {b} is {is}."
            }
            StepUp { .. } => {
                "Adds {step} to {counter}, and jumps to {jump} if it is below {limit}."
            }
            StepDown { .. } => {
                "Takes {step} from {counter}, and jumps to {jump} if it is above {limit}."
            }

            GetProperty { .. } => "Puts {object}{cache} in {to}, and remembers where it was found.",
            SetProperty { .. } => "Stores {from} in the field {object}{cache}.",
            GetSuper { .. } => "Binds a method of the superclass {superclass} to {this}, in {to}.",
            LoadMethod { .. } => {
                "Finds {object}{cache}, ready for a call with its frame at {frame}."
            }
            LoadSuperMethod { .. } => {
                "Finds {superclass}{cache} for {this}, ready for a call with its frame at {frame}."
            }

            Call { .. } | CallGlobal { .. } => {
                "Calls {callee}. Its arguments ({arguments}) follow {frame}; the result goes in {to}."
            }
            Invoke { .. } => {
                "Calls {object}{cache}. Its arguments ({arguments}) follow {frame}; the result goes \
                 in {to}."
            }
            CallGotten { .. } => "Calls what a getter returned.",
            Return { .. } => "Returns the value in {from}.",
            ReturnConst { .. } => "Returns the constant {value}.",
            Finish {} => "Ends the run.",

            Closure { .. } => "Makes a closure of {prototype} with what it captures, in {to}.",
            Build { .. } => {
                "Makes the source's class, collection, string or quote in {to}. Its parts ({count}) \
                 start at {first}."
            }
            Batch { .. } => "Gathers {count} registers from {first} into {to}, for a later Build.",
            Print { .. } => "Prints the value in {from}.",
        }
    }
}
