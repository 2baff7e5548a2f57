package samples

import (
	"testing"

	. "github.com/onsi/gomega"
)

func TestASizeFollowsTheBlockSize(t *testing.T) {
	for size, bytes := range map[Size]int{Bytes(3): 3, Blocks(2): 200, Blocks(2).Plus(3): 203, Blocks(1).Minus(1): 99} {
		NewWithT(t).Expect(size.In(100)).To(Equal(bytes))
	}
}

func TestAContainerCanHaveEveryAwkwardName(t *testing.T) {
	NewWithT(t).Expect(AwkwardNames).To(HaveEach(HaveField("Value", Not(ContainSubstring("/")))))
}
