;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: setf -*-
;;; Matrices and linear equations (section 8.8). Whatever divides works in flonums. Each
;;; function computes in an array of its own, so a result may overwrite an argument.

(si:public)

(defun matrix-dimensions (matrix)
  "The numbers of rows and of columns."
  (unless (and (arrayp matrix) (= (array-#-dims matrix) 2))
    (wrong-type matrix "a two-dimensional array"))
  (values (array-dimension-n 1 matrix) (array-dimension-n 2 matrix)))

(defun matrix-order (matrix)
  (multiple-value-bind (rows columns) (matrix-dimensions matrix)
    (unless (= rows columns) (wrong-type matrix "a square matrix"))
    rows))

(defmacro do-matrix ((row column rows columns) &body body)
  `(dotimes (,column ,columns) (dotimes (,row ,rows) ,@body)))

(defun matrix-deliver (result into)
  "RESULT, or INTO with the result copied to it."
  (cond ((null into) result)
        ((not (and (arrayp into)
                   (= (array-#-dims into) (array-#-dims result))
                   (not (memq nil (mapcar #'>= (array-dimensions into) (array-dimensions result))))))
         (ferror ':wrong-type-argument "~*~S cannot hold a result of dimensions ~S" nil into (array-dimensions result)))
        ((= (array-#-dims result) 1)
         (dotimes (i (array-length result) into) (aset (aref result i) into i)))
        (t (do-matrix (i j (array-dimension-n 1 result) (array-dimension-n 2 result))
             (aset (aref result i j) into i j))
           into)))

(defun matrix-floated (matrix order columns)
  "A square matrix in flonums, at the left of a new one whose other columns hold zero."
  (let ((copy (make-array (list order columns) ':initial-value 0.0)))
    (do-matrix (i j order order) (aset (* 1.0 (aref matrix i j)) copy i j))
    copy))

(defun math:multiply-matrices (matrix-1 matrix-2 &optional matrix-3)
  "The product of two matrices, stored in the third if it is given."
  (multiple-value-bind (rows inner) (matrix-dimensions matrix-1)
    (multiple-value-bind (inner-2 columns) (matrix-dimensions matrix-2)
      (unless (= inner inner-2)
        (ferror nil "A matrix of ~D columns cannot be multiplied by one of ~D rows" inner inner-2))
      (let ((product (make-array (list rows columns))))
        (do-matrix (i j rows columns)
          (do ((k 0 (1+ k))
               (sum 0 (+ sum (* (aref matrix-1 i k) (aref matrix-2 k j)))))
              ((= k inner) (aset sum product i j))))
        (matrix-deliver product matrix-3)))))

(defun math:transpose-matrix (matrix &optional into-matrix)
  "The transpose of a matrix, stored in INTO-MATRIX if it is given."
  (multiple-value-bind (rows columns) (matrix-dimensions matrix)
    (let ((transpose (make-array (list columns rows) ':type (array-type matrix))))
      (do-matrix (i j rows columns) (aset (aref matrix i j) transpose j i))
      (matrix-deliver transpose into-matrix))))

;;; Elimination. Rows stay where they are; element I of a permutation is the Ith pivot row.

(defun matrix-permutation (order)
  (let ((permutation (make-array order)))
    (dotimes (i order permutation) (aset i permutation i))))

(defun matrix-choose-pivot (matrix permutation step)
  "Brings the unused row that is largest in column STEP to that place in the permutation.
Returns -1 if that took an exchange, 1 if not, and 0 if there is no pivot."
  (do ((i step (1+ i)) (best step) (largest 0))
      ((= i (array-length permutation))
       (aset (prog1 (aref permutation step) (aset (aref permutation best) permutation step)) permutation best)
       (cond ((zerop largest) 0) ((= best step) 1) (t -1)))
    (let ((size (abs (aref matrix (aref permutation i) step))))
      (if (> size largest) (setq largest size best i)))))

(defun matrix-eliminate (matrix row pivot-row step)
  "Subtracts the multiple of the pivot row that would clear column STEP, and leaves the multiplier there."
  (let ((multiplier (// (aref matrix row step) (aref matrix pivot-row step))))
    (do ((j (1+ step) (1+ j)) (columns (array-dimension-n 2 matrix)))
        ((= j columns) (aset multiplier matrix row step))
      (decf (aref matrix row j) (* multiplier (aref matrix pivot-row j))))))

(defun matrix-factor (matrix)
  "The LU decomposition, its permutation, and the permutation's sign, or zero for a singular matrix."
  (let* ((order (matrix-order matrix))
         (lu (matrix-floated matrix order order))
         (permutation (matrix-permutation order)))
    (do ((step 0 (1+ step)) (sign 1))
        ((or (= step order) (zerop (setq sign (* sign (matrix-choose-pivot lu permutation step)))))
         (values lu permutation sign))
      (do ((i (1+ step) (1+ i)))
          ((= i order))
        (matrix-eliminate lu (aref permutation i) (aref permutation step) step)))))

(defun matrix-singular (matrix)
  (ferror ':singular-matrix "The matrix ~S is singular" matrix))

(defun math:invert-matrix (matrix &optional into-matrix)
  "The inverse of a square matrix, stored in INTO-MATRIX if it is given."
  (let* ((order (matrix-order matrix))
         (augmented (matrix-floated matrix order (* 2 order)))
         (permutation (matrix-permutation order))
         (inverse (make-array (list order order))))
    (dotimes (i order) (aset 1.0 augmented i (+ order i)))
    (dotimes (step order)
      (if (zerop (matrix-choose-pivot augmented permutation step)) (matrix-singular matrix))
      (dotimes (i order)
        (unless (= i step) (matrix-eliminate augmented (aref permutation i) (aref permutation step) step))))
    (do-matrix (i j order order)
      (let ((row (aref permutation i)))
        (aset (// (aref augmented row (+ order j)) (aref augmented row i)) inverse i j)))
    (matrix-deliver inverse into-matrix)))

(defun math:determinant (matrix)
  "The determinant of a square matrix."
  (multiple-value-bind (lu permutation product) (matrix-factor matrix)
    (if (zerop product)
        0.0
      (dotimes (i (array-length permutation) product)
        (setq product (* product (aref lu (aref permutation i) i)))))))

(defun math:decompose (a &optional lu ps)
  "The LU decomposition of a square matrix and its permutation, for MATH:SOLVE."
  (multiple-value-bind (factors permutation sign) (matrix-factor a)
    (if (zerop sign) (matrix-singular a))
    (values (matrix-deliver factors lu) (matrix-deliver permutation ps))))

(defun matrix-residue (value lu row solution from to)
  "VALUE less the terms of a row for the unknowns between two indices."
  (do ((j from (1+ j))
       (residue value (- residue (* (aref lu row j) (aref solution j)))))
      ((= j to) residue)))

(defun math:solve (lu ps b &optional x)
  "The solution of linear equations, given MATH:DECOMPOSE's values and the right-hand sides."
  (let* ((order (matrix-order lu))
         (solution (make-array order)))
    (unless (and (arrayp b) (equal (array-dimensions b) (list order)))
      (ferror ':wrong-type-argument "~*~S is not a one-dimensional array of ~D elements" nil b order))
    (dotimes (i order)
      (let ((row (aref ps i)))
        (aset (matrix-residue (* 1.0 (aref b row)) lu row solution 0 i) solution i)))
    (do ((i (1- order) (1- i)))
        ((minusp i) (matrix-deliver solution x))
      (let ((row (aref ps i)))
        (aset (// (matrix-residue (aref solution i) lu row solution (1+ i) order) (aref lu row i)) solution i)))))

(defun math:list-2d-array (array)
  "A list of the rows of a matrix, each a list."
  (multiple-value-bind (rows columns) (matrix-dimensions array)
    (do ((i (1- rows) (1- i)) (list nil))
        ((minusp i) list)
      (do ((j (1- columns) (1- j)) (row nil (cons (aref array i j) row)))
          ((minusp j) (push row list))))))

(defun math:fill-2d-array (array list)
  "Fills a matrix from a list of rows. A list that runs out starts again."
  (multiple-value-bind (rows columns) (matrix-dimensions array)
    (do ((i 0 (1+ i)) (rest list (or (cdr rest) list)))
        ((= i rows) array)
      (do ((j 0 (1+ j)) (row (car rest) (or (cdr row) (car rest))))
          ((= j columns))
        (aset (car row) array i j)))))
