package slots

import (
	"encoding/base64"
	"errors"
	"fmt"
	"slices"
	"strings"
	"syscall/js"
)

// browser keeps slots in local storage, as base64, since that holds only text.
type browser struct {
	storage js.Value
	prefix  string
}

func open(game string) (Store, error) {
	// Reflect.get turns the exception of a blocked storage into one that Go can catch.
	storage, err := call(js.Global().Get("Reflect"), "get", js.Global(), "localStorage")
	if err == nil && !storage.Truthy() {
		err = errors.New("slots: this browser has no local storage")
	}
	if err != nil {
		return nil, err
	}
	return browser{storage, game + "/"}, nil
}

// call turns a JavaScript exception, such as a full storage, into an error.
func call(object js.Value, method string, args ...any) (result js.Value, err error) {
	defer func() {
		if thrown := recover(); thrown != nil {
			err = fmt.Errorf("slots: the browser's storage failed: %v", thrown)
		}
	}()
	return object.Call(method, args...), nil
}

func (b browser) Read(name string) ([]byte, error) {
	item, err := call(b.storage, "getItem", b.prefix+name)
	if err != nil {
		return nil, err
	}
	if item.IsNull() {
		return nil, errEmpty(name)
	}
	return base64.StdEncoding.DecodeString(item.String())
}

func (b browser) Write(name string, data []byte) error {
	err := checkName(name)
	if err == nil {
		_, err = call(b.storage, "setItem", b.prefix+name, base64.StdEncoding.EncodeToString(data))
	}
	return err
}

func (b browser) Delete(name string) error {
	_, err := call(b.storage, "removeItem", b.prefix+name)
	return err
}

func (b browser) List() ([]string, error) {
	var names []string
	for i := range b.storage.Length() {
		key, err := call(b.storage, "key", i)
		if err != nil {
			return nil, err
		}
		if name, ok := strings.CutPrefix(key.String(), b.prefix); ok {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names, nil
}
