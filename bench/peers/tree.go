// The peer of samples/tree.pi: a goroutine for each node, and a channel for each result.
package main

import (
	"fmt"
	"log"
	"os"
	"strconv"
)

func node(depth int, id int64, result chan<- int64) {
	if depth == 0 {
		result <- id
		return
	}
	// Buffered, because a process's output does not wait for its receiver.
	left, right := make(chan int64, 1), make(chan int64, 1)
	go node(depth-1, 2*id, left)
	go node(depth-1, 2*id+1, right)
	result <- <-left + <-right
}

func main() {
	depth, err := strconv.Atoi(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	result := make(chan int64, 1)
	go node(depth, 0, result)
	fmt.Println(<-result)
}
