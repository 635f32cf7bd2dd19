;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: errors -*-
;;; Areas (chapter 15). The storage system knows an area by its number; this file keeps
;;; the names, and the variables that hold the numbers.

(si:public make-area describe-area area-name area-list room working-storage-area
           permanent-storage-area macro-compiled-program sys:nr-sym sys:p-n-string sys:pkg-area
           sys:property-list-area sys:init-list-area sys:fasl-constants-area sys:pdl-area
           sys:number-cons-area sys:extra-pdl-area sys:%%region-map-bits
           sys:%%region-space-type sys:%%region-scavenger-enable)

(defvar area-list nil "The names of all areas, in the order of their numbers.")

(defvar room (list 'working-storage-area 'macro-compiled-program)
  "The names of the areas that ROOM describes by default.")

(or (fboundp 'area-name) (fset 'area-name (make-array 256)))
(putprop 'area-name "An array of the names of the areas, by number." ':documentation)

(defun area-register (name number)
  (aset name (fsymeval 'area-name) number)
  (setq area-list (append area-list (list name)))
  (putprop name t 'special)
  (set name number))

(dolist (name '(working-storage-area permanent-storage-area nr-sym p-n-string pkg-area
                macro-compiled-program))
  (or (memq name area-list) (area-register name (length area-list))))

(dolist (name '(property-list-area init-list-area fasl-constants-area extra-pdl-area pdl-area))
  (or (memq name area-list) (area-register name (%make-area name nil nil nil nil (eq name 'pdl-area) nil))))

(defvar number-cons-area working-storage-area "The area in which bignums and flonums are made.")

(defun area-choice (value option choices)
  (or (car (memq (and (symbolp value) (keyword-named value)) choices))
      (ferror ':wrong-type-argument "The ~S of an area must be one of ~S, not ~S" option choices value)))

(defun make-area (&rest options)
  "Makes an area, sets its name to its number, and returns that."
  (let (name size region-size (representation ':structure) (gc ':dynamic) read-only pdl shown)
    (do ((rest options (cddr rest)))
        ((null rest))
      (or (cdr rest) (ferror nil "The option ~S has no value after it" (car rest)))
      (let ((value (cadr rest)))
        (selectq (and (symbolp (car rest)) (keyword-named (car rest)))
          (:name (setq name value))
          (:size (setq size value))
          (:region-size (setq region-size value))
          (:representation
           (setq representation (selectq value
                                  (0 ':list)
                                  (1 ':structure)
                                  (t (area-choice value ':representation '(:list :structure))))))
          (:gc (setq gc (area-choice value ':gc '(:dynamic :static))))
          (:read-only (setq read-only value))
          (:pdl (setq pdl value))
          (:room (setq shown value))
          ((:%%region-map-bits :%%region-space-type :%%region-scavenger-enable)
           (no-such-device "memory map"))
          (t (ferror nil "~S is not an option of MAKE-AREA" (car rest))))))
    (or name (ferror nil "MAKE-AREA needs a :NAME"))
    (if (memq name area-list) (ferror nil "There is already an area named ~S" name))
    (let ((number (%make-area name (eq gc ':static) size region-size read-only pdl representation))
          (default-cons-area working-storage-area))
      (if shown (setq room (append room (list name))))
      (area-register name number))))

(defun describe-area (area)
  "Prints the attributes and regions of an area, given by name or number."
  (let ((number (if (memq area area-list) (symeval area) area))
        (regions (%area-regions area)))
    (multiple-value-bind (static read-only pdl size region-size used) (%area-attributes number)
      (format t "~&Area ~D: ~S is ~A" number (area-name number) (if static "static" "dynamic"))
      (if read-only (princ ", read-only"))
      (if pdl (princ ", for PDLs"))
      (format t ".~%It uses ~D words" used)
      (if size (format t " of at most ~D" size))
      (format t "; its region size is ~D words.~%" region-size))
    (dolist (region regions)
      (lexpr-funcall #'format t "  Region ~D: ~A, origin ~O, length ~D, used ~D.~%" region))
    area))
